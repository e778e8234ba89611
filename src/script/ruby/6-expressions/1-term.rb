# frozen_string_literal: true

module Sweepdrc
  # KLayout's DRC expressions. Each is turned into ordinary operations, on one polygon or on the whole layer.
  module Expressions
    # What an expression yields for a primary polygon. Lengths are database units.
    # - reach: KLayout shows the primary those other polygons whose box is less than this from its own.
    # - spread: how far the result may lie from the primary's box; nil where there is no bound.
    # - near: the result lies within `spread` of the primary itself.
    # - subset: the result is the primary or nothing.
    # - whole: the same operations on the whole layer give the results of all primaries together.
    Term = Data.define(:data, :reach, :spread, :near, :subset, :whole) do
      def self.on_primary(data, reach: 0, subset: false, whole: false)
        new(data: data, reach: reach, spread: 0, near: true, subset: subset, whole: whole)
      end

      def self.anywhere(data) = new(data: data, reach: 0, spread: nil, near: false, subset: false, whole: false)

      # A result made of parts of the terms' results.
      def self.union(data, terms, reach: terms.map(&:reach).max)
        spreads = terms.map(&:spread)
        new(data: data, reach: reach, spread: spreads.all? ? spreads.max : nil, near: terms.all?(&:near),
            subset: terms.all?(&:subset), whole: false)
      end

      # A result that lies within `grows` of this one.
      def derived(result, grows: 0, reaches: 0, near: true, whole: false)
        with(data: result, reach: reach + reaches, spread: spread && grows && (spread + grows), near: near && self.near,
             subset: false, whole: whole && self.whole)
      end

      def polygons? = data.is_a?(RBA::Region)
      def edges? = data.is_a?(RBA::Edges)
      def pairs? = data.is_a?(RBA::EdgePairs)
      def type_name = data.class.name.delete_prefix('RBA::')

      # Within an expression, elements are not merged unless an operation says so.
      def raw = pairs? ? data : data.dup.tap { _1.merged_semantics = false }
      def clean = data.dup.tap { _1.merged_semantics = true }

      # The node that holds the elements, and that of a kind that all terms of this type have.
      def node = data.elements_node
      def list = polygons? ? data.shapes_node : node

      def as_edges = edges? ? self : derived(raw.edges, whole: true)

      def ranked_edges(rank) = Expressions.step(:edges, :rankedEdges, [node], rank: rank)

      def expect(method, *types)
        return self if types.any? { __send__(:"#{_1}?") }

        Sweepdrc.refuse("'#{method}' on #{type_name} in a DRC expression")
      end
    end

    # A handle to a step that only expressions have.
    def self.step(kind, op, nodes, **fields) = Collection.of(Sweepdrc.node(kind, op, nodes, fields))

    def self.distinct(node) = step(node.kind, :distinct, [node], kind: node.kind)

    # The elements of all terms, each distinct one once.
    def self.joined(terms)
      kind = terms[0].list.kind
      distinct(Sweepdrc.node(kind, :join, terms.map(&:list), kind: kind))
    end

    def self.nothing_like(node)
      Sweepdrc.node(node.kind, :withTotal, [node], kind: node.kind, of: :count, range: {}, invert: true)
    end

    # `chosen` if the condition yields anything, and else `otherwise`. One of the two may be nil, for nothing.
    def self.choose(condition, chosen, otherwise)
      terms = [chosen, otherwise].compact
      nodes = terms.all? { _1.node.kind == :polygons } ? terms.map(&:node) : terms.map(&:list)
      kind = nodes[0].kind
      nodes.unshift(nothing_like(nodes[0])) unless chosen
      Term.union(step(kind, :choose, [condition.node, *nodes], kind: kind), terms,
                 reach: [condition, *terms].map(&:reach).max)
    end
  end
end
