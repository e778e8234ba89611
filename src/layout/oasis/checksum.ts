import { OASIS_MAGIC } from '../input/detect';
import { damaged } from '../messages';

export const Scheme = { none: 0, crc32: 1, sum32: 2 } as const;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

/**
 * Both of the checksums that a file may end with, since only its last record says which. Writers differ on whether
 * the magic bytes count, so either way passes.
 */
export class Checksum {
  private length = 0;
  private crc = -1;
  private sum = 0;
  private crcAfterMagic = -1;
  private sumOfMagic = 0;

  add(bytes: Uint8Array): void {
    const magicLeft = OASIS_MAGIC.length - this.length;
    if (magicLeft <= 0) return this.digest(bytes);
    this.digest(bytes.subarray(0, magicLeft));
    this.crcAfterMagic = -1;
    this.sumOfMagic = this.sum;
    this.digest(bytes.subarray(magicLeft));
  }

  verify(scheme: number, signature: number): void {
    const { crc, crcAfterMagic, sum, sumOfMagic } = this;
    const right = scheme === Scheme.crc32 ? [~crc, ~crcAfterMagic] : [sum, (sum - sumOfMagic) | 0];
    if (!right.includes(signature)) throw damaged('the checksum at the end of the file does not match its content');
  }

  private digest(bytes: Uint8Array): void {
    let { crc, crcAfterMagic, sum } = this;
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      crc = CRC_TABLE[(crc ^ byte) & 0xff] ^ (crc >>> 8);
      crcAfterMagic = CRC_TABLE[(crcAfterMagic ^ byte) & 0xff] ^ (crcAfterMagic >>> 8);
      sum = (sum + byte) | 0;
    }
    this.crc = crc;
    this.crcAfterMagic = crcAfterMagic;
    this.sum = sum;
    this.length += bytes.length;
  }
}
