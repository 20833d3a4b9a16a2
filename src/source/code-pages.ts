// Tells the code page of text that is not UTF-8.
//
// The detector compares pairs of bytes with what is usual in each language. Source code is mostly ASCII that
// resembles no language, so the detector is shown only the lines that hold other bytes, and each of them once:
// a copyright line that 300 files share must not outvote the rest.
import type * as Detector from "jschardet";
import { loadModule } from "./load-module.js";

interface CodePage {
  /** As `--encoding` takes it. */
  readonly name: string;
  /** Multiplies the detector's confidence, so that a near tie goes to what FreeBASIC is more often written in. */
  readonly weight: number;
  /** Whether its letters stand one by one among those of ASCII. */
  readonly isLatin?: true;
}

const WESTERN = "windows-1252";

/** By the detector's names. */
const CODE_PAGES: Readonly<Record<string, CodePage>> = {
  cp1252: { name: WESTERN, weight: 1.05, isLatin: true },
  cp1251: { name: "windows-1251", weight: 1 },
  cp437: { name: "cp437", weight: 1, isLatin: true },
  cp866: { name: "cp866", weight: 1 },
  gb18030: { name: "gbk", weight: 1 },
  big5hkscs: { name: "big5", weight: 1 },
  cp932: { name: "shift_jis", weight: 1 },
  cp949: { name: "euc-kr", weight: 1 },
  cp1250: { name: "windows-1250", weight: 0.95, isLatin: true },
  cp1254: { name: "windows-1254", weight: 0.95, isLatin: true },
  cp850: { name: "cp850", weight: 0.95, isLatin: true },
  cp852: { name: "cp852", weight: 0.9, isLatin: true },
  cp1257: { name: "windows-1257", weight: 0.9, isLatin: true },
  cp1253: { name: "windows-1253", weight: 0.8 },
  "koi8-r": { name: "koi8-r", weight: 0.8 },
  cp1255: { name: "windows-1255", weight: 0.5 },
  cp1256: { name: "windows-1256", weight: 0.5 },
};

/** Bytes that the detector is shown. More would cost time and change nothing. */
const SAMPLE_SIZE = 100_000;
/** What most programs write beside ASCII, in Windows-1252: signs such as ©, ° and £, and the typographer's apostrophe and dashes. */
const WESTERN_SIGN = /(?<![\x80-\xff])[\x80\x92\x96\x97\x99\xa3\xa7\xa9\xae\xb0\xb1](?![\x80-\xff])/g;
/** A file leaves its project's code page when it has this many bytes above 127, and fits another this many times better. */
const OWN_CODE_PAGE = { evidence: 40, factor: 5 } as const;

/** The code page that suits the files best, taken together. */
export function detectCodePage(files: readonly Buffer[]): string {
  const sample = sampleOf(files);
  // One letter, or a few such signs, tell the detector nothing.
  if (evidenceIn(sample.replace(WESTERN_SIGN, "")) <= 1) return WESTERN;
  return ranking(sample)[0]?.name ?? WESTERN;
}

/** The code page of one file in a project that uses `common`. It is another only when the file leaves no doubt. */
export function codePageAmong(common: string, file: Buffer): string {
  const sample = sampleOf([file]);
  if (evidenceIn(sample) < OWN_CODE_PAGE.evidence) return common;
  const ranked = ranking(sample);
  const [best] = ranked;
  const commonScore = ranked.find(({ name }) => name === common)?.score ?? 0;
  return best !== undefined && best.score > commonScore * OWN_CODE_PAGE.factor ? best.name : common;
}

/** Latin-1 text, in which each character stands for one byte. */
function sampleOf(files: readonly Buffer[]): string {
  const lines = files.flatMap((bytes) =>
    bytes
      .toString("latin1")
      .split(/[\r\n]+/)
      .filter((line) => /[\x80-\xff]/.test(line)),
  );
  // A control character would make the detector take the sample for binary data.
  const text = [...new Set(lines)].join("\n").replace(/[^\n -\xff]/g, " ");
  return text.slice(0, SAMPLE_SIZE);
}

function evidenceIn(sample: string): number {
  return sample.replace(/[^\x80-\xff]+/g, "").length;
}

/** The code pages in which the sample is valid, best first. */
function ranking(sample: string): { name: string; score: number }[] {
  // Loading the detector takes a tenth of a second, and most files do not need it.
  const { chardet } = loadModule("jschardet") as typeof Detector;
  const hasRuns = /[\x80-\xff]{2}/.test(sample);
  const includeEncodings = Object.keys(CODE_PAGES).filter((key) => hasRuns || CODE_PAGES[key]?.isLatin);
  const options = { includeEncodings, ignoreThreshold: true, compatNames: false };
  return chardet
    .detectAll(Buffer.from(sample, "latin1"), options)
    .flatMap(({ encoding, confidence }) => {
      const page = CODE_PAGES[encoding ?? ""];
      return page === undefined ? [] : [{ name: page.name, score: confidence * page.weight }];
    })
    .sort((a, b) => b.score - a.score);
}
