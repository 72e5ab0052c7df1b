// How much detail the view can afford while it moves, going by the time that frames take.
/* exported FULL_DETAIL, Pace */
'use strict';

const SLOW_MILLISECONDS = 40;
/** The most simplices of each part, and the most pixels along one of the page's own. */
const FULL_DETAIL = {simplices: Infinity, pixels: 2};
const ROUGH_DETAILS = [
    {simplices: 256000, pixels: 1},
    {simplices: 64000, pixels: 0.7},
    {simplices: 16000, pixels: 0.5},
    {simplices: 4000, pixels: 0.35},
];

class Pace {
    constructor() {
        this.fullMilliseconds = 0;
        this.roughness = 0;
    }

    get detail() {
        return this.fullMilliseconds > SLOW_MILLISECONDS ? ROUGH_DETAILS[this.roughness] : FULL_DETAIL;
    }

    /** The view is deaf while it draws in full, so the longer that takes, the surer it must be that the user rests. */
    get restMilliseconds() {
        return Math.max(300, Math.min(this.fullMilliseconds, 2000));
    }

    /** A step rougher costs about a quarter as much. A step back is taken only with more room than that. */
    note(detail, milliseconds) {
        if (detail === FULL_DETAIL) this.fullMilliseconds = milliseconds;
        const steps = Math.ceil(Math.log(milliseconds / SLOW_MILLISECONDS) / Math.log(4));
        const now = ROUGH_DETAILS.indexOf(detail);  // -1 in full
        if (steps > 0) this.roughness = Math.min(Math.max(now + steps, this.roughness), ROUGH_DETAILS.length - 1);
        else if (5 * milliseconds < SLOW_MILLISECONDS) this.roughness = Math.max(now - 1, 0);
    }
}
