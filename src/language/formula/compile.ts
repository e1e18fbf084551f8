/**
 * Turns a formula into a function. mathjs only parses: the tree is walked here against an allow-list,
 * so a formula can neither run code nor loop.
 */
import type { ConstantNode, FunctionNode, MathNode, OperatorNode, ParenthesisNode, SymbolNode } from 'mathjs';
import { nearest, quoteList } from '../../data/suggest';
import { InputError } from '../input-error';
import { LIMITS } from '../limits';
import { parseFormula } from './mathjs-parser';
import { unitSize } from './mathjs-units';
import { BINARY_FUNCTIONS, CONSTANTS, CONVERTIBLE_UNITS, UNARY_FUNCTIONS } from './vocabulary';

/** Takes the variables' values, in the order of their names. */
export type Formula = (variables: ArrayLike<number>) => number;

/** A compiled part of a formula, and the power of the field's base unit that it carries. */
interface Term {
  evaluate: Formula;
  power: number;
}

interface Scope {
  variables: readonly string[];
  baseUnit?: string;
  /** Gains the variables that are met. */
  used?: Set<string>;
}

const ARITHMETIC = 'Use only numbers, + - * / ^, brackets and functions such as sqrt and exp.';
const NOT_ARITHMETIC = 'A formula may hold only arithmetic.';

function refuse(cause: string, fix: string): never {
  throw new InputError([], cause, fix);
}

function parse(text: string): MathNode {
  if (text.trim() === '') refuse('The formula is empty.', 'Write a number or a formula such as "1/12".');
  if (text.length > LIMITS.formulaLength) {
    refuse(`The formula is longer than the limit of ${LIMITS.formulaLength} characters.`, 'Shorten it.');
  }
  if (text.includes('**')) refuse('** is not an operator here.', 'Write a power with ^, as in "k^2".');
  if (/[%#]/.test(text)) refuse(NOT_ARITHMETIC, ARITHMETIC);
  if (/^\s*-?\d+,\d+\s*$/.test(text)) refuse('A number cannot hold a comma.', 'Use a decimal point.');
  try {
    return parseFormula(text.replaceAll('−', '-'));
  } catch (error) {
    if (error instanceof RangeError) refuse('The formula is nested too deeply.', 'Use fewer brackets.');
    refuse(`The formula cannot be read: ${(error as Error).message}.`, ARITHMETIC);
  }
}

const constant = (value: number, power = 0): Term => ({ evaluate: () => value, power });

function symbol({ name }: SymbolNode, { variables, baseUnit, used }: Scope): Term {
  const index = variables.indexOf(name);
  if (index >= 0) used?.add(name);
  if (index >= 0) return { evaluate: (v) => v[index], power: 0 };
  const value = CONSTANTS.get(name);
  if (value !== undefined) return constant(value);
  const size = name === baseUnit ? 1 : baseUnit === undefined ? undefined : unitSize(name, baseUnit);
  if (size !== undefined) return constant(size, 1);
  const known = [...variables, 'pi', 'e', ...(baseUnit ? [baseUnit] : [])];
  refuse(`The formula uses the unknown name "${name}".`, `Here it may use ${quoteList(known, 'and')}.`);
}

function plain(term: Term): Formula {
  if (term.power !== 0) refuse('A unit stands inside a function or a power.', 'Put the unit at the end.');
  return term.evaluate;
}

function call({ fn, args }: FunctionNode, scope: Scope): Term {
  if (fn.type !== 'SymbolNode') refuse(NOT_ARITHMETIC, ARITHMETIC);
  const unary = UNARY_FUNCTIONS.get(fn.name);
  const binary = BINARY_FUNCTIONS.get(fn.name);
  if (!unary && !binary) {
    const known = [...UNARY_FUNCTIONS.keys(), ...BINARY_FUNCTIONS.keys()];
    const close = nearest(fn.name, known);
    const fix = close ? `Did you mean "${close}"?` : `Use ${quoteList(known)}.`;
    refuse(`The formula calls the unknown function "${fn.name}".`, fix);
  }
  const [a, b] = args.map((argument) => plain(term(argument, scope)));
  if (unary && args.length === 1) return { evaluate: (v) => unary(a(v)), power: 0 };
  if (binary && args.length === 2) return { evaluate: (v) => binary(a(v), b(v)), power: 0 };
  refuse(`${fn.name} is given ${args.length} arguments.`, `Give it ${unary ? 'one' : 'two'}.`);
}

const isOperator = (node: MathNode | undefined): node is OperatorNode => node?.type === 'OperatorNode';

/** People read "1/2pi" in both ways. A unit after a fraction, as in "1250/3 km", is clear. */
function refuseAmbiguity({ op, implicit, args: [left, right] }: OperatorNode, rightPower: number): void {
  const afterFraction = implicit && isOperator(left) && left.op === '/';
  const underFraction = op === '/' && isOperator(right) && right.implicit;
  if ((afterFraction || underFraction) && rightPower === 0) {
    refuse('A product without * beside a division is ambiguous.', 'Add * and brackets, as in "1/(2*pi)".');
  }
}

function operation(node: OperatorNode, scope: Scope): Term {
  if (!['+', '-', '*', '/', '^'].includes(node.op)) refuse(NOT_ARITHMETIC, ARITHMETIC);
  const [left, right] = node.args.map((argument) => term(argument, scope));
  const a = left.evaluate;
  if (node.args.length === 1) return node.op === '-' ? { evaluate: (v) => -a(v), power: left.power } : left;
  refuseAmbiguity(node, right.power);
  const b = right.evaluate;
  if (node.op === '*') return { evaluate: (v) => a(v) * b(v), power: left.power + right.power };
  if (node.op === '/') return { evaluate: (v) => a(v) / b(v), power: left.power - right.power };
  if (node.op === '^') {
    plain(right);
    return { evaluate: (v) => a(v) ** b(v), power: left.power && left.power * b([]) };
  }
  if (left.power !== right.power)
    refuse('The terms of a sum have different units.', 'Give each term a unit.');
  return { evaluate: node.op === '+' ? (v) => a(v) + b(v) : (v) => a(v) - b(v), power: left.power };
}

function term(node: MathNode, scope: Scope): Term {
  switch (node.type) {
    case 'ConstantNode': {
      const { value } = node as ConstantNode;
      return typeof value === 'number' ? constant(value) : refuse(NOT_ARITHMETIC, ARITHMETIC);
    }
    case 'SymbolNode':
      return symbol(node as SymbolNode, scope);
    case 'ParenthesisNode':
      return term((node as ParenthesisNode).content, scope);
    case 'FunctionNode':
      return call(node as FunctionNode, scope);
    case 'OperatorNode':
      return operation(node as OperatorNode, scope);
    default:
      refuse(NOT_ARITHMETIC, ARITHMETIC);
  }
}

/** Throws an InputError with an empty path. The function may return NaN or an infinity: check it. */
export function compileFormula(text: string, variables: readonly string[]): Formula {
  return term(parse(text), { variables }).evaluate;
}

/** For a formula of a row's columns, of which only those that it uses need be there. */
export function compileRowFormula(
  text: string,
  variables: readonly string[],
): { uses: string[]; evaluate: Formula } {
  const used = new Set<string>();
  const { evaluate } = term(parse(text), { variables, used });
  return { uses: [...used], evaluate };
}

/** The value of a formula without variables, in the field's unit. */
export function evaluateFormula(text: string, unit = ''): number {
  // The commonest formula of all is spared the parser, whose start is a quarter of a small run.
  const fraction = /^(\d{1,15}(?:\.\d{1,15})?)\/(\d{1,15}(?:\.\d{1,15})?)$/.exec(text);
  if (fraction) return Number(fraction[1]) / Number(fraction[2]);
  const target = CONVERTIBLE_UNITS.get(unit);
  const { evaluate, power } = term(parse(text), { variables: [], baseUnit: target?.base });
  if (target && power !== 0 && power !== target.power) {
    refuse(`The formula's unit is not that of this field, ${unit}.`, `Write it like ${target.example}.`);
  }
  return evaluate([]);
}
