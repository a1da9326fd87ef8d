import { InputError } from '@standplan/domain';
import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createSecureContext } from 'node:tls';

const refuse = (file: string, problem: string, cure: string) =>
  new InputError([{ file, problem, cure }]);

function readSecret(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw refuse(
      file,
      `the file cannot be read (${(error as NodeJS.ErrnoException).code ?? 'unknown error'})`,
      'Check its path and permissions',
    );
  }
}

export function readCertificates(file: string): Buffer {
  const pem = readSecret(file);
  try {
    new X509Certificate(pem);
  } catch {
    throw refuse(file, 'this is not a certificate', 'Give one in PEM format');
  }
  return pem;
}

export function readKeyPair(
  certFile: string | undefined,
  keyFile: string | undefined,
): { cert: Buffer; key: Buffer } | undefined {
  if (!certFile && !keyFile) return undefined;
  if (!certFile || !keyFile)
    throw InputError.of('A certificate and its key go together', 'Give both, or neither');
  const pair = { cert: readCertificates(certFile), key: readSecret(keyFile) };
  try {
    createSecureContext(pair);
  } catch {
    throw refuse(
      keyFile,
      `this is not the key of ${certFile}`,
      'Give its private key, in PEM format and with no passphrase',
    );
  }
  return pair;
}

/** The file's content if there is a file, else the token given. An empty one is refused, not ignored. */
export function readToken(file: string | undefined, given: string | undefined): string | undefined {
  const token = (file ? readSecret(file).toString() : given)?.trim();
  if (token === undefined || /^[\x21-\x7e]+$/.test(token)) return token;
  throw new InputError([
    {
      file,
      problem: 'the token is empty, or has spaces or letters beyond ASCII',
      cure: 'Give a long random word',
    },
  ]);
}
