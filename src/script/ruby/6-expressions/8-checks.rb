# frozen_string_literal: true

module Sweepdrc
  module Expressions
    # A distance check of the primary, with the limits that it was compared with.
    class Check
      include Units

      # `other` is the second layer, of the checks that have one.
      def initialize(name, other, options, scope)
        @name = name
        @other = other
        @options = options
        @scope = scope
        @primary = scope.primary
      end

      def term(limits)
        low, high = limits.whole_numbers { length_units(_1) }
        raise "No value given for check #{@name}" unless low || high
        return closer_than(high) unless low
        return no_closer_than(low) unless high

        limits.inverse ? outside(low, high) : between(low, high)
      end

      private

      def own? = %i[width notch].include?(@name)
      def reach(distance) = own? ? 0 : distance

      def options_like(*words)
        classes = words.map { @scope.engine.__send__(_1).class }
        @options.select { classes.include?(_1.class) }
      end

      def whole_edges? = !options_like(:whole_edges).empty?

      def closer_than(distance)
        spread = own? ? 0 : (2 * distance unless whole_edges?)
        Term.new(data: pairs(distance, @options), reach: reach(distance), spread: spread, near: true, subset: false,
                 whole: whole?)
      end

      # With whole edges, a primary merges only those shapes of another layer that it sees.
      def whole?
        return true if @other.nil?

        @other.data.merged_semantics? && (@other.data.is_merged? || !whole_edges?)
      end

      # As the whole of an expression, a check against other polygons gives nothing where none is in sight.
      def no_closer_than(distance)
        pairs = Expressions.step(:edgePairs, :edgesAsPairs, [at_least(distance).elements_node])
        term = Term.on_primary(pairs, reach: reach(distance))
        return term if own? || @name == :space || !@scope.outermost?

        Expressions.choose(@name == :isolated ? @scope.foreign : @scope.term(@other), term, nil)
      end

      def between(low, high)
        near, nearer = [high, low].map { closer_than(_1) }
        rest = near.ranked_edges(:first) - Expressions.distinct(nearer.data.edges.elements_node)
        on_primary(rest, near).then { _1.with(reach: _1.reach + 1) }
      end

      def outside(low, high)
        nearer = closer_than(low)
        parts = [nearer.ranked_edges(:first), at_least(high)].map { Term.on_primary(_1) }
        on_primary(Expressions.joined(parts), nearer).with(reach: reach(high))
      end

      # The first edges of pairs are the primary's, but for those that it has with polygons of its own layer.
      def on_primary(edges, pairs)
        %i[space isolated].include?(@name) ? pairs.derived(edges) : Term.on_primary(edges, reach: pairs.reach)
      end

      def pairs(distance, options)
        return own_pairs(@name, distance, options) if own? || (@scope.whole? && @other.nil?)
        return pairs_with(@name, @scope.term(@other), distance, options) unless %i[space isolated].include?(@name)

        apart = pairs_with(:separation, @scope.foreign, distance, options).derive(:edgePairs, :symmetricPairs)
        @name == :space ? notches(distance, options) + apart : apart
      end

      def own_pairs(name, distance, options) = @scope.layer(@primary.data).__send__(name, distance, *options).data

      def notches(distance, options)
        has_filter = options.intersect?(options_like(:not_opposite))
        @scope.lacks = "An opposite filter of 'space' within a larger DRC expression" if has_filter
        own_pairs(:notch, distance, options - options_like(:not_opposite, :one_side_allowed))
      end

      def pairs_with(name, other, distance, options)
        second = @scope.layer(other.clean)
        @scope.layer(@primary.data).__send__(name, second, distance, *options).data
      end

      # As in KLayout, no filter applies.
      def at_least(distance)
        others = own? ? [] : [(@other ? @scope.term(@other) : @scope.foreign).clean.node]
        fields = DRC::CheckArguments.new(@scope.engine, @name, @options).fields.except(:opposite, :rectangleSides)
        Expressions.step(:edges, :unpairedEdges, [@primary.data.node, *others],
                         relation: @name, limit: microns(distance), **fields)
      end
    end
  end
end
