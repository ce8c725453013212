// Finding and ordering the records of a published site. This file knows nothing of the page.
//
// It is a plain script, because browsers refuse modules on a page that was opened from a disk.

/* exported Ranker, fold, readPlaces */
"use strict";

/**
 * The words of a catalogue, as src/web/public/publish/word_index.rs writes them.
 *
 * @typedef {object} WordIndex
 * @property {number} records How many records there are. Each is known here by its position.
 * @property {string[]} stopWords
 * @property {number} oldest The greatest age that has a term of its own.
 * @property {string[]} spellings For each term, its stem and then its spellings, with spaces between.
 * @property {string[]} places For each term, the records that have it, for `readPlaces`.
 */

/**
 * A word that is sought.
 *
 * @typedef {object} Sought
 * @property {Set<number>} terms The terms that count as it.
 * @property {boolean} isOptional Whether a record without it still has every word.
 * @property {number} importance What its part in a score is multiplied by.
 */

/**
 * What a search found.
 *
 * @typedef {object} Findings
 * @property {number[]} best The positions of the records, best first.
 * @property {Set<number>} partial Those of them that lack some of the words. They come last.
 * @property {{typed: string, meant: string}[]} corrections
 * @property {string[]} absent The words that no record has.
 * @property {number | undefined} age The age that was asked for beside some words.
 * @property {Set<string>} spellings The folded words to mark.
 */

/** What a word counts for in a description, in a keyword or name, and in a title. */
const WEIGHTS = [1, 2, 4];
const AGE_IMPORTANCE = 10;
const MOST_WORDS = 32;
const AGE = /\b(?:aged?|ages) (\d{1,2})\b|\b(\d{1,2}) years? olds?\b/;
/** Unicode does not take these letters apart. */
const PLAIN_LETTERS = new Map(
  Object.entries({ ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", ı: "i", ς: "σ" }),
);
/** Accents, Hebrew and Arabic vowel points, the soft hyphen and joiners. */
const SILENT = /[\u0300-\u036f]|[\u0591-\u05bd]|[\u064b-\u065f]|\u00ad|\u200c|\u200d/gu;
/** In these scripts, each character is a word. */
const UNSPACED = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3041-\u30fa\u30fc\u3400-\u9fff\u{20000}-\u{3ffff}]/gu;
const WORD = /[a-z](?:\+\+?|#)(?![\p{L}\p{N}])|[\p{L}\p{N}\p{M}]+/gu;

/**
 * The words of a text without case or accents, as src/text/words.rs folds them.
 *
 * @param {string} text
 * @returns {string[]}
 */
function fold(text) {
  const bare = text.normalize("NFKD").toLowerCase().replace(SILENT, "").replaceAll("\u02bc", " ");
  const plain = Array.from(bare, (letter) => PLAIN_LETTERS.get(letter) ?? letter).join("");
  return plain.replace(UNSPACED, " $& ").match(WORD) ?? [];
}

/**
 * Reads a list of records. Each number is the gap since the last record, times `kinds`, plus a kind.
 *
 * @param {string} list
 * @param {number} kinds
 * @returns {Generator<{position: number, kind: number}>}
 */
function* readPlaces(list, kinds) {
  let position = 0;
  for (const digits of list.split(" ")) {
    const number = Number(digits);
    position += Math.floor(number / kinds);
    yield { position, kind: number % kinds };
  }
}

/**
 * How many slips of the fingers are forgiven in a word. A number is never corrected.
 *
 * @param {string} word
 */
function slipsAllowed(word) {
  if (/\P{L}/u.test(word) || word.length < 4 || word.length >= 40) {
    return 0;
  }
  return word.length < 6 ? 1 : 2;
}

/**
 * The number of letters that are added, dropped, changed or swapped between two words.
 *
 * @param {string} one
 * @param {string} other
 */
function slipsBetween(one, other) {
  /** @type {number[]} */
  let beforeLast = [];
  let last = Array.from({ length: other.length + 1 }, (_, column) => column);

  for (let row = 1; row <= one.length; row++) {
    const current = [row];
    for (let column = 1; column <= other.length; column++) {
      const change = one[row - 1] === other[column - 1] ? 0 : 1;
      let slips = Math.min(last[column] + 1, current[column - 1] + 1, last[column - 1] + change);

      const isSwap = one[row - 1] === other[column - 2] && one[row - 2] === other[column - 1];
      if (row > 1 && column > 1 && isSwap) {
        slips = Math.min(slips, beforeLast[column - 2] + 1);
      }
      current.push(slips);
    }
    beforeLast = last;
    last = current;
  }
  return last[other.length];
}

/**
 * The stems that a word may have. Only words that no record has are guessed at in this way.
 *
 * @param {string} word
 */
function possibleStems(word) {
  const stems = [word, word.replace(/(?:y|ies)$/, "i"), word.replace(/ies$/, "y")];
  for (const ending of ["s", "e", "es", "ed", "ing"]) {
    if (word.endsWith(ending) && word.length - ending.length >= 3) {
      stems.push(word.slice(0, -ending.length));
    }
  }
  return stems;
}

/** Ranks the records of one catalogue for whatever is typed. */
class Ranker {
  /** @param {WordIndex} index */
  constructor(index) {
    this.index = index;
    this.stopWords = new Set(index.stopWords);
    /** @type {Map<string, number>} */
    this.termOfStem = new Map();
    /** @type {Map<string, number[]>} */
    this.termsOfSpelling = new Map();

    for (const [term, line] of index.spellings.entries()) {
      const [stem, ...spellings] = line.split(" ");
      this.termOfStem.set(stem, term);
      for (const spelling of spellings) {
        this.termsOfSpelling.set(spelling, [...(this.termsOfSpelling.get(spelling) ?? []), term]);
      }
    }
  }

  /**
   * With nothing typed, every record is found.
   *
   * @param {string} text
   * @returns {Findings}
   */
  search(text) {
    /** @type {Findings} */
    const findings = {
      best: [],
      partial: new Set(),
      corrections: [],
      absent: [],
      age: undefined,
      spellings: new Set(),
    };

    if (text.trim() === "") {
      findings.best = Array.from({ length: this.index.records }, (_, position) => position);
    } else {
      this.rank(this.read(text, findings), findings);
    }
    return findings;
  }

  /**
   * Works out what is sought, and notes in `findings` how it did so.
   *
   * @param {string} text
   * @param {Findings} findings
   * @returns {Sought[]}
   */
  read(text, findings) {
    const folded = fold(text).join(" ");
    const age = AGE.exec(folded);
    const words = [...new Set(fold(folded.replace(AGE, "")))].slice(0, MOST_WORDS);
    const hasTellingWord = words.some((word) => !this.stopWords.has(word));

    const sought = [];
    for (const word of words) {
      const isOptional = this.stopWords.has(word) && (hasTellingWord || age !== null);
      const terms = isOptional ? this.termsOf(word) : this.termsMeant(word, findings);
      sought.push({ terms, isOptional, importance: isOptional ? 0.2 : 1 });
    }

    if (age !== null) {
      const years = Number(age[1] ?? age[2]);
      const terms = this.termsOf(`age:${Math.min(years, this.index.oldest)}`);
      sought.push({ terms, isOptional: hasTellingWord, importance: AGE_IMPORTANCE });
      findings.age = hasTellingWord ? years : undefined;
    }
    return sought;
  }

  /**
   * The terms for a word, or failing that for the word that it is most likely a slip for.
   *
   * @param {string} typed
   * @param {Findings} findings
   */
  termsMeant(typed, findings) {
    let terms = this.termsOf(typed);

    if (terms.size === 0) {
      const meant = this.nearest(typed);
      if (meant === undefined) {
        findings.absent.push(typed);
      } else {
        findings.corrections.push({ typed, meant });
        terms = this.termsOf(meant);
      }
    }

    for (const spelling of [...terms].flatMap((term) => this.spellingsOf(term))) {
      findings.spellings.add(spelling);
    }
    return terms;
  }

  /**
   * The terms for every form and spelling of a word.
   *
   * @param {string} word
   * @returns {Set<number>}
   */
  termsOf(word) {
    const stems = possibleStems(word);
    const own =
      this.termsOfSpelling.get(word) ??
      stems.flatMap((stem) => this.termsOfSpelling.get(stem) ?? this.termOfStem.get(stem) ?? []);

    // "Colours" leads to "colour", and that to the term for "color".
    const spellings = own.flatMap((term) => this.spellingsOf(term));
    return new Set(spellings.flatMap((spelling) => this.termsOfSpelling.get(spelling) ?? []));
  }

  /** @param {number} term */
  spellingsOf(term) {
    return this.index.spellings[term].split(" ").slice(1);
  }

  /**
   * Of the known words that are fewest slips away, the commonest.
   *
   * @param {string} typed
   * @returns {string | undefined}
   */
  nearest(typed) {
    let best = { spelling: "", slips: slipsAllowed(typed), commonness: 0 };

    for (const [spelling, terms] of this.termsOfSpelling) {
      if (Math.abs(spelling.length - typed.length) > best.slips || spelling.includes(":")) {
        continue;
      }

      const slips = slipsBetween(typed, spelling);
      const commonness = this.index.places[terms[0]].length;
      if (slips < best.slips || (slips === best.slips && commonness > best.commonness)) {
        best = { spelling, slips, commonness };
      }
    }
    return best.spelling || undefined;
  }

  /**
   * Records with every word come first. Within each group, rare words and titles count for most.
   *
   * @param {Sought[]} sought
   * @param {Findings} findings
   */
  rank(sought, findings) {
    const scores = new Float64Array(this.index.records);
    const wordsMatched = new Uint8Array(this.index.records);
    let wordsNeeded = 0;

    for (const word of sought) {
      const weights = this.weightsOf(word.terms);
      const rarity = Math.log(1 + this.index.records / (weights.size + 0.5));
      const need = word.isOptional ? 0 : 1;

      wordsNeeded += need;
      for (const [position, weight] of weights) {
        scores[position] += weight * rarity * word.importance;
        wordsMatched[position] += need;
      }
    }

    for (const [position, matched] of wordsMatched.entries()) {
      if (matched > 0) {
        findings.best.push(position);
      }
      if (matched > 0 && matched < wordsNeeded) {
        findings.partial.add(position);
      }
    }

    const groupOf = (/** @type {number} */ position) => Number(findings.partial.has(position));
    findings.best.sort((one, other) => groupOf(one) - groupOf(other) || scores[other] - scores[one]);
  }

  /**
   * The records that have any of these terms, each with the weight of its best place.
   *
   * @param {Set<number>} terms
   */
  weightsOf(terms) {
    /** @type {Map<number, number>} */
    const weights = new Map();
    for (const term of terms) {
      for (const { position, kind } of readPlaces(this.index.places[term], WEIGHTS.length)) {
        weights.set(position, Math.max(weights.get(position) ?? 0, WEIGHTS[kind]));
      }
    }
    return weights;
  }
}
