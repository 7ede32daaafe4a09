// Writes the table of `myopic claims` into docs/findings.md.
import { execFileSync } from 'node:child_process';
import { writeGenerated } from './generated.mjs';

const table = execFileSync(process.execPath, ['dist/src/cli/main.js', 'claims', '--markdown'], { encoding: 'utf8' });
writeGenerated('findings.md', 'claims', table);
