# frozen_string_literal: true

module Sweepdrc
  # What RBA::Edges and RBA::EdgePairs share.
  module EdgeLike
    def self.included(owner)
      %i[interacting inside outside].each do |name|
        inverse = :"not_#{name}"
        relation = name == :interacting ? :touching : name
        owner.define_method(name) { |other, *count| related(relation, other, count, false) }
        owner.define_method(inverse) { |other, *count| related(relation, other, count, true) }
        owner.define_method(:"split_#{name}") { |*arguments| [name, inverse].map { __send__(_1, *arguments) } }
        owner.in_place "select_#{name}": name, "select_#{inverse}": inverse
      end
    end

    private

    # Polygons that are not merged, with a faster way to their merged view.
    def areas(op, **fields)
      inputs = [node]
      RBA::Region.drawn(Sweepdrc.node(:polygons, op, inputs, { kind: :polygons, **fields })) do
        Sweepdrc.node(:shapes, op, inputs, { kind: :shapes, **fields })
      end
    end

    # Nil for "one or more".
    def count_range((least, most))
      count = { min: [plain(least || 1), 1].max, max: plain(most) }.compact
      count == { min: 1 } ? nil : count
    end

    # From (length) or (min, max).
    def length_range(lengths) = plan_range(lengths) { microns(_1) }

    # From (angle, inverse), (type, inverse), or (min, max, inverse) and whether each end belongs to the range.
    def angle_ranges(arguments)
      return [range_of_angles(*arguments.values_at(0, 1, 3, 4)), arguments[2]] if arguments.size > 2

      angle, inverse = arguments
      [(angle.is_a?(RBA::Edges::EdgeType) ? angle.word : [plain(angle)]).map { { min: _1, max: _1 } }, inverse]
    end

    def range_of_angles(low, high, with_low, with_high)
      raise ArgumentError, 'An angle is expected, not nil' unless low && high

      [{ (with_low == false ? :above : :min) => plain(low), (with_high ? :max : :below) => plain(high) }]
    end
  end
end
