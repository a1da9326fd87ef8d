// node tools/nx/typecheck.js FOLDER: checks the files of tsconfig.json in it, and what they import.
// tsc cannot narrow a configuration to a folder, short of a tsconfig.json in each.
import { resolve, sep } from 'node:path';
import ts from 'typescript';

const folder = resolve(process.argv[2]) + sep;
const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { fileNames, options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
const own = fileNames.filter((file) => resolve(file).startsWith(folder));
const faults = [...errors, ...ts.getPreEmitDiagnostics(ts.createProgram(own, options))];

process.stdout.write(ts.formatDiagnostics(faults, ts.createCompilerHost(options)));
process.exitCode = faults.length > 0 ? 1 : 0;
