# frozen_string_literal: true

module DRC
  DRCSizingMode = Struct.new(:value)
  DRCSizingSteps = Struct.new(:value)
  DRCSizingInside = Struct.new(:value)
  DRCSizingOutside = Struct.new(:value)
  DRCOutputMode = Struct.new(:value)
  DRCPattern = Struct.new(:as_pattern, :pattern)
  DRCTileSize, DRCTileStep, DRCTileOrigin, DRCTileCount = Array.new(4) { Struct.new(:x, :y) { alias_method :get, :to_a } }
  DRCTileBoundary = Struct.new(:value) { alias_method :get, :value }
  DRCDensityPadding = Struct.new(:value)
  DRCNegative = Class.new

  # The words that are options of methods on polygons and texts.
  class DRCEngine
    SIZING_MODES = { diamond_limit: 0, octagon_limit: 1, square_limit: 2, acute_limit: 3, no_limit: 4 }.freeze

    SIZING_MODES.each { |name, mode| define_method(name) { DRCSizingMode.new(mode) } }
    def steps(count) = DRCSizingSteps.new(count)
    def size_inside(layer) = DRCSizingInside.new(layer)
    def size_outside(layer) = DRCSizingOutside.new(layer)

    %i[boxes dots edges edge_pairs].each { |form| define_method(:"as_#{form}") { DRCOutputMode.new(form) } }
    def negative = DRCNegative.new

    def pattern(glob) = DRCPattern.new(true, glob)
    def text(string) = DRCPattern.new(false, string)

    # These hold micrometres.
    { tile_size: DRCTileSize, tile_step: DRCTileStep, tile_origin: DRCTileOrigin }.each do |name, type|
      define_method(name) do |x, y = x|
        type.new(*[x, y].map { Sweepdrc::Units.length_units(_1) * Sweepdrc::Units.dbu })
      end
    end
    def tile_count(x, y) = DRCTileCount.new(x, y)
    def tile_boundary(layer) = DRCTileBoundary.new(layer)
    def padding_zero = DRCDensityPadding.new(:zero)
    def padding_ignore = DRCDensityPadding.new(:ignore)
  end
end
