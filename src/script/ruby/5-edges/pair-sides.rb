# frozen_string_literal: true

module Sweepdrc
  # The first and the second edges of pairs, as nodes. Within one polygon their order follows from all of it, which is
  # costly to see, and at times it is an accident. So where both sides are used, the order is asked as little as can be.
  module PairSides
    HANDING_ON = %i[filterPairs relatedPairs].freeze
    # Database units. A part of a slanted edge is rounded, and may lie beside it.
    ROUNDING = 2

    # By a side's node, the pairs that it is taken from.
    @pairs = {}.compare_by_identity
    # By a selection of `touching_both`, the edges that it chooses from, and the two sides.
    @selections = {}.compare_by_identity

    class << self
      def side(pairs, side)
        refusal = "#{Sweepdrc.script_place&.join(':')}: '#{side}_edges' is not supported for pairs whose order is an " \
                  "accident in KLayout, and this layout has such. 'edges' gives both edges of each pair."
        make(:pairSides, [in_order(pairs)], side: side, refusal: refusal).tap { @pairs[_1] = pairs }
      end

      # For `edges` that touch one side and are now to touch the other: those that do in any order that KLayout may
      # have. Else nil.
      def touching_both(edges, other)
        return unless edges.op == :relatedEdges && edges.fields.compact == { relation: :touching, invert: false }

        source, one = edges.inputs
        both = both_of(one, other) or return
        candidates = make(:edgesMeetingTwo, [source, both])
        touching_each(candidates, [one, other]).tap { @selections[_1] = [candidates, [one, other]] }
      end

      # For `edges` that have lost one side and are now to lose the other: what is left, in any order. Else nil.
      def without_both(edges, other)
        return unless difference?(edges)

        source, one = edges.inputs
        both = [one, other].all? { _1.op == :mergeEdges } && both_of(one.inputs[0], other.inputs[0])
        without(source, make(:mergeEdges, [both])) if both
      end

      # Stands in for `edges` in the check that the block makes of them. Of a selection by both sides, only the edges
      # that would be at fault are worth the question.
      def at_fault(edges)
        selection, taken = difference?(edges) ? edges.inputs : edges
        candidates, sides = @selections[selection]
        return edges unless candidates

        rest = ->(some) { taken ? without(some, taken) : some }
        by = Units.microns(ROUNDING)
        faults = Sweepdrc.node(:polygons, :pairBoxes, [yield(rest[candidates])], { kind: :polygons, dx: by, dy: by })
        rest[touching_each(touching(candidates, faults), sides)]
      end

      private

      def make(op, inputs, **fields) = Sweepdrc.node(:edges, op, inputs, fields)
      def difference?(node) = node.op == :combineEdges && node.fields[:mode] == :not
      def without(source, other) = make(:combineEdges, [source, other], mode: :not)
      def touching(source, other) = make(:relatedEdges, [source, other], relation: :touching, invert: false)

      def touching_each(source, sides)
        sides.reduce(source) { |kept, side| touching(kept, make(:pairSides, side.inputs, side: side.fields[:side])) }
      end

      # All edges of the pairs, if these are their two sides and the order may be in question.
      def both_of(one, other)
        pairs = @pairs[one]
        return unless pairs && pairs == @pairs[other] && one.fields[:side] != other.fields[:side] && within?(pairs)

        make(:pairSides, [pairs], side: :both)
      end

      # Whether they are pairs within one merged layer. Then no two of their edges cancel when they are merged.
      def within?(pairs)
        return within?(pairs.inputs[0]) if HANDING_ON.include?(pairs.op)

        pairs.op == :distanceCheck && pairs.inputs.map(&:kind) == [:polygons] && !filtered?(pairs)
      end

      def filtered?(check) = check.fields[:opposite] || check.fields[:rectangleSides]&.any?

      # The same pairs, with their edges in KLayout's order, or symmetric where that is an accident.
      def in_order(pairs)
        source, *others = pairs.inputs
        inputs = pairs.inputs
        fields = pairs.fields
        if HANDING_ON.include?(pairs.op)
          inputs = [in_order(source), *others]
        elsif pairs.op == :join
          inputs = inputs.map { in_order(_1) }
        elsif pairs.op == :distanceCheck && others.empty? && !filtered?(pairs)
          is_known = source.kind != :edges && %i[width notch].include?(fields[:relation])
          fields = { **fields, order: is_known ? :known : :unknown }
        else
          return pairs
        end
        Sweepdrc.node(:edgePairs, pairs.op, inputs, fields)
      end
    end
  end
end
