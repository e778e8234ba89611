# frozen_string_literal: true

module RBA
  # Booleans and merging.
  class Region
    def &(other) = boolean(:and, other)
    def -(other) = boolean(:not, other)
    def |(other) = boolean(:or, other)
    def ^(other) = boolean(:xor, other)
    alias or |
    alias xor ^

    def and(other, constraint = nil) = constraint ? boolean_by_properties(:and, other, constraint) : self & other
    def not(other, constraint = nil) = constraint ? boolean_by_properties(:not, other, constraint) : self - other
    def andnot(other, constraint = nil) = [self.and(other, constraint), self.not(other, constraint)]

    # Takes (), (overlaps) or (min_coherence, overlaps).
    def merged(*arguments)
      least = plain(arguments.last || 1)
      result = least > 1 ? derive(:polygons, :overlaps, [shapes_node], least: least) : merged_view
      (arguments.size > 1 ? arguments[0] : min_coherence? || (least <= 1 && apart?)) ? result.apart_at_corners : result
    end

    def strange_polygon_check = derive(:shapes, :oddParts, [shapes_node])

    in_place merge: :merged, and_with: :and, not_with: :not, or_with: :or, xor_with: :xor

    private

    def boolean(op, other) = core(op, other.is_a?(Sweepdrc::Shape) ? Region.new(other) : other)
  end
end
