// An empty project, with the package that PLEACH_PACKAGE names installed in it.

import { execSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";

export const project = realpathSync(mkdtempSync(join(tmpdir(), "pleach-")));
after(() => rmSync(project, { recursive: true }));
writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
execSync(`npm install --offline --no-audit --no-fund "${process.env.PLEACH_PACKAGE}"`, { cwd: project });
