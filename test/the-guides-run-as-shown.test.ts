import { testMarkdown } from './test-support/markdown.js';
import { installOffline } from './test-support/project.js';

testMarkdown('docs/tutorial.md', { standIns: { 'npm install': installOffline } });
testMarkdown('docs/api.md');
testMarkdown('docs/testing.md');
testMarkdown('README.md');
testMarkdown('docs/commands.md', { links: ['counterexamples'] });
testMarkdown('docs/clusters.md');
testMarkdown('docs/pictures.md');
testMarkdown('docs/synthesis.md');
