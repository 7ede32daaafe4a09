import { testMarkdown } from './test-support/markdown.js';

testMarkdown('docs/clusters.md');
