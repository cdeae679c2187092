/**
 * @fileoverview The types that the pages' scripts are checked against: the parts of the API's
 * answers that they read, and a few of their own. This file is never served.
 * @externs
 */

/** @typedef {!Node|string|!Array<?>|boolean|null|undefined} */
let Child;

/** @typedef {{label: string, value: number, text: string, tone: (string|undefined), pick: (function()|undefined)}} */
let Bar;

/** @typedef {{error: (string|undefined), offset: (number|undefined)}} */
let Problem;

/** @typedef {{hbase: string, kafka: string, lag: (number|undefined), consumers: (number|undefined)}} */
let Health;

/** @typedef {{users: !Array<string>}} */
let Users;

/** @typedef {{id: string, name: (string|undefined), score: number}} */
let Scored;

/**
 * @typedef {{
 *   id: string, name: (string|undefined), price: (number|undefined), source: string, reason: string,
 *   rule: (string|undefined),
 * }}
 */
let Recommendation;

/** @typedef {{id: string, name: string}} */
let Choice;

/**
 * @typedef {{
 *   type: string, time: (string|undefined), product: (string|undefined), name: (string|undefined),
 *   category: (string|undefined), brand: (string|undefined), order: (string|undefined),
 *   value: (number|undefined),
 * }}
 */
let UserEvent;

/**
 * What a tab remembers of a shopper.
 * @typedef {{
 *   basket: !Array<!Product>, visit: !Array<!Object>, ratings: !Array<{id: string, score: number}>,
 *   signedIn: ({guest: string, before: ?, hadInterests: boolean}|undefined),
 * }}
 */
let Trip;

/** @typedef {{open: function(string), visit: function(): !Array<!Object>}} */
let Visitor;

/**
 * @typedef {{
 *   run: (string|undefined), publishing: boolean, personal: !Array<string>,
 *   columns: !Object<string, {run: string, day: (string|undefined)}>,
 * }}
 */
let Served;

/**
 * @typedef {{
 *   revenue: (number|undefined), orders: number, customers: number,
 *   anonymousRevenue: (number|undefined), firstDay: (string|undefined), lastDay: (string|undefined),
 * }}
 */
let Totals;

/** @typedef {{stale: boolean, size: number, items: !Array<!Scored>}} */
let ShownList;

/**
 * @typedef {{
 *   id: string, known: boolean, lists: !Object<string, !ShownList>,
 *   tags: !Array<{id: string, name: string, value: string, valueName: string}>,
 *   interests: !Array<string>, ratings: !Array<!Scored>,
 *   aliases: !Array<string>, aliasOf: (string|undefined),
 * }}
 */
let Summary;

/**
 * @typedef {{
 *   id: string, name: (string|undefined), categories: !Array<string>, tags: !Array<string>,
 *   ratings: number, meanScore: (number|undefined), score: (number|undefined),
 *   userTags: (!Array<!Scored>|undefined), brand: (string|undefined), price: (number|undefined),
 *   rule: (string|undefined), filler: (boolean|undefined),
 * }}
 */
let Product;

/** @typedef {{items: !Array<!Product>, next: (number|undefined), month: (string|undefined)}} */
let Products;

/**
 * @typedef {{
 *   id: (string|undefined), name: (string|undefined), from: (number|undefined),
 *   below: (number|undefined), users: number, englishName: (string|undefined),
 * }}
 */
let Bin;

/**
 * @typedef {{
 *   id: string, name: string, kind: string, source: string, users: number, values: !Array<!Bin>,
 *   elbow: ({wssse: !Object<string, number>}|undefined), englishName: (string|undefined),
 *   days: (number|undefined),
 * }}
 */
let Tag;

/**
 * @typedef {{
 *   id: string, name: string, type: string, values: !Object<string, string>,
 *   englishName: (string|undefined), englishValues: !Object<string, string>,
 * }}
 */
let Attribute;

/**
 * @typedef {{
 *   id: (string|undefined), name: string, englishName: (string|undefined), users: number,
 *   everyone: number, tgi: number,
 * }}
 */
let Difference;

/**
 * @typedef {{
 *   id: string, name: string, englishName: (string|undefined), defining: boolean, users: number,
 *   everyone: number, differences: number, values: !Array<!Difference>,
 * }}
 */
let Contrast;

/** @typedef {{users: number, comparisons: number, tags: !Array<!Contrast>}} */
let Insight;

/** @typedef {{items: !Array<!Scored>, quality: ({users: number, auc: number}|undefined)}} */
let Lookalikes;

/** @typedef {{run: string, time: string, users: number, control: number}} */
let AudienceSize;

/**
 * @typedef {{
 *   name: string, where: string, holdout: ({share: number, seed: number}|undefined),
 *   usedBy: !Array<string>, sizes: !Array<!AudienceSize>, problem: (string|undefined),
 * }}
 */
let SavedAudience;

/**
 * @typedef {{
 *   read: number, accepted: number, duplicates: number, rejected: number, ignored: number,
 *   outsideWindow: number, forgotten: number, anonymous: (number|undefined),
 * }}
 */
let InputCounts;

/**
 * @typedef {{
 *   rankedBy: string, why: (string|undefined), users: number, n: number,
 *   ndcg: !Object<string, number>,
 * }}
 */
let RunQuality;

/** @typedef {{users: number, predicted: (number|undefined), observed: number}} */
let Outcomes;

/**
 * @typedef {{
 *   days: number, users: number, auc: (!Object<string, number>|undefined),
 *   calibration: (!Object<string, !Array<!Outcomes>>|undefined),
 *   rmse: (!Object<string, number>|undefined), states: (!Object<string, !Outcomes>|undefined),
 * }}
 */
let Backtest;

/**
 * @typedef {{
 *   id: string, state: string, created: string, error: (string|undefined),
 *   quality: !Object<string, !RunQuality>, predictions: !Object<string, !Backtest>,
 *   inputs: !Object<string, !InputCounts>, notes: !Array<string>, published: (string|undefined),
 *   days: (!Object<string, !Array<!InputDay>>|undefined),
 *   stages: !Object<string, {seconds: number, counts: !Object<string, number>}>,
 * }}
 */
let Run;

/** @typedef {{reason: string, rows: number, file: string, line: number, text: string}} */
let Reason;

/** @typedef {{run: !Run, rejected: !Object<string, !Array<!Reason>>, totals: (!Totals|undefined)}} */
let RunDetails;

/** @typedef {{ndcg: number}} */
let Metrics;

/**
 * @typedef {{
 *   measured: string, data: string,
 *   quality: {model: string, n: number, all: !Object<string, !Metrics>, new: !Object<string, !Metrics>},
 * }}
 */
let SavedQuality;

/**
 * @typedef {{
 *   day: string, rows: number, users: (number|undefined), revenue: (number|undefined),
 *   guests: (number|undefined), rejects: (number|undefined),
 *   actions: (!Object<string, number>|undefined),
 * }}
 */
let InputDay;

/**
 * @typedef {{
 *   name: string, where: string, action: string, by: (number|undefined), place: (number|undefined),
 *   from: (string|undefined), until: (string|undefined), audience: (string|undefined),
 *   active: boolean, products: number, problem: (string|undefined),
 * }}
 */
let Rule;

/**
 * @typedef {{
 *   products: number, selected: !Array<!Choice>, without: !Array<!Choice>, with: !Array<!Choice>,
 * }}
 */
let RulePreview;

/**
 * @typedef {{
 *   name: string, kind: string, audience: (string|undefined), from: string,
 *   stopped: (string|undefined),
 * }}
 */
let Experiment;

/** @typedef {{estimate: number, low: number, high: number}} */
let Lift;

/** @typedef {{conversion: !Lift, revenuePerUser: !Lift}} */
let Lifts;

/**
 * @typedef {{
 *   name: string, sizesAsPlanned: boolean, notes: !Array<string>,
 *   arms: !Array<{
 *     name: string, users: number, buyers: number, orders: number, revenue: number,
 *     lift: (!Lifts|undefined),
 *   }>,
 * }}
 */
let ExperimentResult;
