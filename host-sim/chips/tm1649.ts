// One package holds two interfaces that share nothing but power.
export { TM1649_DISPLAY_RULES, Tm1649Display } from "./tm1649-display";
export { TM1649_TOUCH_RULES, Tm1649Touch } from "./tm1649-touch";
