# frozen_string_literal: true

module Sweepdrc
  # What a script can ask of a collection. Each answer needs the engine.
  class Collection
    include Enumerable

    LISTED = 10

    def count = counted(:count)
    def hier_count = counted(:hierCount)
    def is_empty? = count.zero?

    def bbox
      sides = Sweepdrc.ask('bounds', { node: node }) unless known_empty?
      sides ? RBA::Box.new(*sides) : RBA::Box.new
    end

    def each(&) = (known_empty? ? [] : Elements.of(elements_node)).each(&)
    def [](index) = each.to_a[index]

    def to_s(most = LISTED)
      all = each.to_a
      all.first(most).join(';') + (all.size > most ? '...' : '')
    end

    # A collection is no list of arguments, and an error message must not run the engine.
    undef_method :to_a
    def inspect = "#<#{self.class}>"

    # The elements as operations see them: merged, unless the collection is raw.
    def each_merged(&) = each(&)

    private

    def counted(what) = known_empty? ? 0 : elements_node.pieces.map { LazyNumber.measure(_1, what) }.reduce(:+)
    def whole_measure(node, what) = known_empty? ? 0 : LazyNumber.measure(node, what).then_lazily(&:round)
  end
end

module RBA
  class Region
    def area(within = nil) = within ? (self & Region.new(within)).area : whole_measure(node, :area)

    def perimeter(within = nil)
      refuse("'perimeter' within a box") if within
      whole_measure(node, :length)
    end

    def is_box? = count == 1 && self[0].is_box?

    def each_merged(&)
      return each(&) if known_empty? || !merged_semantics?

      merged = Sweepdrc::Collection.of(polygons_node)
      (min_coherence? ? merged.apart_at_corners : merged).each(&)
    end
  end

  class Edges
    def size = count

    def length(within = nil)
      refuse("'length' within a box") if within
      whole_measure(clean_node, :length)
    end

    def each_merged(&) = Sweepdrc::Collection.of(clean_node).each(&)

    private

    def clean_node = merged_semantics? && !known_empty? ? merged_node : elements_node
  end

  class EdgePairs
    def size = count
  end

  class Texts
    def size = count
  end
end
