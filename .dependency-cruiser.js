// ESLint keeps the projects in their layers. This finds the cycles between files.
export default {
  forbidden: [{ name: 'no-circular', severity: 'error', from: {}, to: { circular: true } }],
  options: {
    tsConfig: { fileName: 'tsconfig.base.json' },
    // An import of types alone counts too: it ties the two files together for a reader.
    tsPreCompilationDeps: true,
    includeOnly: '^(apps|libs|tests|tools)/',
  },
};
