// What users' code gets in place of the search's own objects, which all states and all properties share.

import type { Graph, Topology } from '../../graph/topology.js';
import { slipsOf } from '../algorithm/slips.js';
import type { Robot } from '../semantics/robot.js';
import type { Transition } from './property.js';
import type { Scene } from './scene.js';

export interface Protection {
  scene(scene: Scene): Scene;
  transition(transition: Transition): Transition;
}

export const AS_IS: Protection = { scene: (scene) => scene, transition: (transition) => transition };

/** Freezes JSON-like data in place, at every depth. */
export function frozen<T>(value: T): T {
  if (Object.isFrozen(value)) return value;
  for (const part of Array.isArray(value) ? value : Object.values(value as object)) frozen(part);
  return Object.freeze(value);
}

function copied<T>(value: T): T {
  return JSON.parse(JSON.stringify(value));
}

/** Hands scenes to one piece of code, so that nothing that it writes can reach the search. */
export class Handover implements Protection {
  readonly protect: <T>(data: T) => T;
  readonly #code: { readonly name: string };
  readonly #isFrozen: boolean;
  readonly #graphs = new WeakMap<Graph, Graph>();

  constructor(code: { readonly name: string }, as: 'frozen' | 'copied') {
    this.#code = code;
    this.#isFrozen = as === 'frozen';
    this.protect = this.#isFrozen ? frozen : copied;
  }

  scene(scene: Scene): Scene {
    return this.#seal(new HandedScene(scene, this));
  }

  transition({ step, before, after }: Transition): Transition {
    return this.#seal({ step: this.protect(step), before: this.scene(before), after: this.scene(after) });
  }

  graph(graph: Graph): Graph {
    const known = this.#graphs.get(graph);
    if (known) return known;
    const lists: (readonly number[])[] = [];
    const handed: Graph & Pick<Topology, 'edgePlace'> = this.#seal({
      vertexCount: graph.vertexCount,
      edges: this.protect(copied(graph.edges)),
      doors: this.protect([...graph.doors]),
      neighbors: (vertex: number) => {
        if (!isVertex(graph, vertex)) refuse(graph, vertex);
        lists[vertex] ??= this.protect([...graph.neighbors(vertex)]);
        return lists[vertex];
      },
      distance: (from: number, to: number) => graph.distance(from, to),
      name: (vertex: number) => (this.admits(graph, vertex) ? graph.name(vertex) : String(vertex)),
      edgePlace: (one: number, other: number) => (graph as Topology).edgePlace(one, other),
    });
    if (this.#isFrozen) this.#graphs.set(graph, handed);
    return handed;
  }

  /**
   * Whether a value is a vertex. Correct code may count on nobody being just past the end of a path, or where a robot
   * that stays is going. Any other value is an error.
   */
  admits(graph: Graph, vertex: number | null | undefined): boolean {
    if (isVertex(graph, vertex)) return true;
    if (![-1, graph.vertexCount, null, undefined].includes(vertex)) refuse(graph, vertex);
    const asked = vertex === graph.vertexCount ? 'the number after the last vertex' : vertex;
    slipsOf(this.#code).note(
      `vertex ${asked}`,
      (place) => `${this.#code.name} asks about ${asked}${place}, which is no vertex and counts as empty`,
    );
    return false;
  }

  #seal<T>(object: T): T {
    return this.#isFrozen ? Object.freeze(object) : object;
  }
}

export function isVertex({ vertexCount }: Graph, vertex: unknown): boolean {
  return Number.isInteger(vertex) && (vertex as number) >= 0 && (vertex as number) < vertexCount;
}

function refuse({ vertexCount }: Graph, vertex: unknown): never {
  const shown = typeof vertex === 'number' ? vertex : JSON.stringify(vertex);
  throw new RangeError(`${shown} is no vertex of the graph, whose vertices are the numbers 0 to ${vertexCount - 1}`);
}

class HandedScene implements Scene {
  readonly #scene: Scene;
  readonly #handover: Handover;
  #graph: Graph | undefined;
  #robots: readonly Robot[] | undefined;
  #finished: readonly number[] | undefined;

  constructor(scene: Scene, handover: Handover) {
    this.#scene = scene;
    this.#handover = handover;
  }

  get graph(): Graph {
    this.#graph ??= this.#handover.graph(this.#scene.graph);
    return this.#graph;
  }

  get robots(): readonly Robot[] {
    this.#robots ??= this.#handover.protect(this.#scene.robots);
    return this.#robots;
  }

  get finished(): readonly number[] {
    this.#finished ??= this.#handover.protect([...this.#scene.finished]);
    return this.#finished;
  }

  get isEnd(): boolean {
    return this.#scene.isEnd;
  }

  robotsAt(vertex: number): readonly Robot[] {
    return this.#handover.protect(this.#handover.admits(this.#scene.graph, vertex) ? this.#scene.robotsAt(vertex) : []);
  }

  isFinished(vertex: number): boolean {
    return this.#handover.admits(this.#scene.graph, vertex) && this.#scene.isFinished(vertex);
  }
}
