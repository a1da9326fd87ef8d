import {
  DEFAULT_METHOD_OPTIONS as DEFAULTS,
  type MethodOptions,
  type Span,
} from '@standplan/domain';
import {
  Formulation,
  Horizon,
  Method,
  MethodOptions as Message,
  Solver,
  SpanUnit,
  TieBreak,
} from '../generated/standplan/v1/gate_service';
import { enumCodec, inRange } from './checks';

const method = enumCodec(
  'method',
  {
    auto: Method.METHOD_AUTO,
    search: Method.METHOD_SEARCH,
    exact: Method.METHOD_EXACT,
    horizon: Method.METHOD_HORIZON,
  },
  DEFAULTS.method,
);
const solver = enumCodec(
  'solver',
  { highs: Solver.SOLVER_HIGHS, jslp: Solver.SOLVER_JSLP },
  DEFAULTS.solver,
);
export const formulation = enumCodec(
  'formulation',
  { path: Formulation.FORMULATION_PATH, pairwise: Formulation.FORMULATION_PAIRWISE },
  DEFAULTS.formulation,
);
const tieBreak = enumCodec('a tie-break', {
  index: TieBreak.TIE_BREAK_INDEX,
  position: TieBreak.TIE_BREAK_POSITION,
});
const horizon = enumCodec(
  'horizon',
  {
    'static-time': Horizon.HORIZON_STATIC_TIME,
    'static-count': Horizon.HORIZON_STATIC_COUNT,
    'dynamic-time': Horizon.HORIZON_DYNAMIC_TIME,
    'dynamic-count': Horizon.HORIZON_DYNAMIC_COUNT,
  },
  DEFAULTS.horizon,
);
const spanUnit = enumCodec("a span's unit", {
  minutes: SpanUnit.SPAN_UNIT_MINUTES,
  stays: SpanUnit.SPAN_UNIT_STAYS,
  percent: SpanUnit.SPAN_UNIT_PERCENT,
});

const encodeSpan = (span?: Span) =>
  span && { amount: span.amount, unit: spanUnit.encode(span.unit) };
const decodeSpan = (span: Message['shift']) =>
  span && {
    amount: inRange("a span's amount", span.amount, Number.MIN_VALUE, 1e12),
    unit: spanUnit.decode(span.unit),
  };

export const encodeMethodOptions = (options: MethodOptions): Message => ({
  method: method.encode(options.method),
  solver: solver.encode(options.solver),
  seed: options.seed,
  formulation: formulation.encode(options.formulation),
  tieBreaks: options.tieBreaks.map(tieBreak.encode),
  horizon: horizon.encode(options.horizon),
  window: encodeSpan(options.window),
  shift: encodeSpan(options.shift),
});

export const decodeMethodOptions = (options = Message.create()): MethodOptions => ({
  method: method.decode(options.method),
  solver: solver.decode(options.solver),
  seed: options.seed ?? DEFAULTS.seed,
  formulation: formulation.decode(options.formulation),
  tieBreaks: options.tieBreaks.map(tieBreak.decode),
  horizon: horizon.decode(options.horizon),
  window: decodeSpan(options.window),
  shift: decodeSpan(options.shift),
});
