import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { answerOf, refusalOf, transferIn } from '../reading.fixtures.js';
import { compressed, MAT_MODEL, OCTAVE_MODEL } from './mat.fixtures.js';

describe('a MAT file', () => {
  it.each([MAT_MODEL, compressed(MAT_MODEL), OCTAVE_MODEL])(
    'holds doubles and a sample time: %#',
    (file) => {
      expect(answerOf('transfer', file)).toMatchObject({
        field: 'R',
        variable: 'z',
        sampleTime: 0.5,
      });
      expect(transferIn(file, { overrides: { field: 'Q' } })).toBe('[6/(z - 1/10)]');
    },
  );

  it('is refused wherever it is cut inside a variable', () => {
    for (const file of [MAT_MODEL, compressed(MAT_MODEL)]) {
      for (const length of [60, 130, file.length - 20, file.length - 1]) {
        expect(refusalOf(file.subarray(0, length))).toMatch(/^bad-input.*damaged/);
      }
    }
  });

  it('is refused if its checksum fails', () => {
    const file = compressed(MAT_MODEL);
    file[file.length - 1] ^= 1;
    expect(refusalOf(file)).toMatch(/^bad-input.*damaged/);
  });

  it('is refused before it inflates past the limit', () => {
    const inner = Buffer.alloc(1 << 20);
    inner.writeUInt32LE(14);
    inner.writeUInt32LE(2 ** 31, 4);
    const data = deflateSync(inner);
    const tag = Buffer.from(Uint32Array.of(15, data.length).buffer);
    expect(refusalOf(Buffer.concat([MAT_MODEL.subarray(0, 128), tag, data]))).toMatch(/^limit/);
  });

  it('of -v7.3 gets the line that saves a readable one', () => {
    expect(refusalOf(MAT_MODEL.with(125, 2))).toMatch(/^bad-input.*save\(.*'-v7'/);
  });
});
