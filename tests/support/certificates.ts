import { folderWith } from '@standplan/testing';
import { join } from 'node:path';
import { generate } from 'selfsigned';

/** A new authority, and a certificate from it for loopback that serves both servers and clients. */
export async function certificates(authority = 'Test authority', validity = {}) {
  const options = { keyType: 'ec', algorithm: 'sha256' };
  const ca = await generate([{ name: 'commonName', value: authority }], {
    ...options,
    extensions: [{ name: 'basicConstraints', cA: true }],
  });
  const leaf = await generate([{ name: 'commonName', value: 'localhost' }], {
    ...options,
    ...validity,
    ca: { key: ca.private, cert: ca.cert },
    extensions: [
      {
        name: 'subjectAltName',
        altNames: [
          { type: 2, value: 'localhost' },
          { type: 7, ip: '127.0.0.1' },
        ],
      },
    ],
  });
  const folder = folderWith({ 'ca.crt': ca.cert, 'tls.crt': leaf.cert, 'tls.key': leaf.private });
  return {
    folder,
    ca: join(folder, 'ca.crt'),
    cert: join(folder, 'tls.crt'),
    key: join(folder, 'tls.key'),
  };
}
