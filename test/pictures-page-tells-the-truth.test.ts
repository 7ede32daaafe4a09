import { testMarkdown } from './test-support/markdown.js';

testMarkdown('docs/pictures.md');
