import { createHash, getHashes, hash, timingSafeEqual } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { remembering } from './remembering.js';

const ADLER_MODULUS = 65_521;
const CRC_POLYNOMIAL = 0x04c11db7;

/** The checksums that PHP has and OpenSSL has not. */
const CHECKSUMS: ReadonlyMap<string, (bytes: Buffer) => number> = new Map([
  ['adler32', adler32],
  ['crc32', bzipCrc32],
  ['crc32b', (bytes) => crc32(bytes)],
]);

/** PHP's `hash` for one algorithm, in hexadecimal. Nothing if the algorithm is unknown. */
export const hashFunction = remembering((algorithm: string): ((text: string) => string) | undefined => {
  const checksum = CHECKSUMS.get(algorithm);
  if (checksum) return (text) => (checksum(Buffer.from(text)) >>> 0).toString(16).padStart(8, '0');
  const name = algorithm.replace('/', '-');
  return getHashes().includes(name) ? (text) => createHash(name).update(text).digest('hex') : undefined;
});

export function md5(content: string | Buffer): string {
  return hash('md5', content);
}

/** PHP's `hash_equals`: the time that it takes does not tell how much of a signature was right. */
export function hashEquals(given: string, expected: string): boolean {
  const [left, right] = [Buffer.from(given), Buffer.from(expected)];
  return left.length === right.length && timingSafeEqual(left, right);
}

function adler32(bytes: Buffer): number {
  let sum = 1;
  let sumOfSums = 0;
  for (const byte of bytes) {
    sum = (sum + byte) % ADLER_MODULUS;
    sumOfSums = (sumOfSums + sum) % ADLER_MODULUS;
  }
  return (sumOfSums << 16) | sum;
}

/** PHP's `crc32` is that of bzip2, with its bytes in reverse. The usual one is `crc32b`. */
function bzipCrc32(bytes: Buffer): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ CRC_POLYNOMIAL : crc << 1;
  }
  const result = Buffer.alloc(4);
  result.writeInt32BE(~crc);
  return result.readUInt32LE();
}
