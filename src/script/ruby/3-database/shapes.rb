# frozen_string_literal: true

module RBA
  # A cell's own shapes on one layer. See `DrawnShapes` in script/world.ts.
  class Shapes
    include Sweepdrc::Strict
    include Enumerable

    def initialize(cell, layer, key)
      @cell = cell
      @layer = layer
      @key = key
    end

    FLAGS = { Polygon: 1, Path: 2, Box: 4, Text: 8 }.freeze
    private_constant :FLAGS
    SPolygons, SPaths, SBoxes, STexts = FLAGS.values
    SRegions = SPolygons | SPaths | SBoxes
    SAll = SRegions | STexts

    def self.flags_for(type) = { Texts => STexts, EdgePairs => 0 }.fetch(type, SRegions)

    def each(flags = SAll, &)
      geometries.select { flags.anybits?(FLAGS[_1.shape_name]) }.map { Shape.new(@cell, @layer, _1) }.each(&)
    end

    def size = geometries.size
    def is_empty? = @key.nil?
    def collection(type) = type.new(each(Shapes.flags_for(type)).map(&:geometry))

    private

    def path_of(drawn)
      style = drawn.values_at('width', 'startExtension', 'endExtension', 'round')
      Path.new(Sweepdrc::Elements.points(drawn['points']), *style)
    end

    def geometries
      return [] unless @key

      found = Sweepdrc.call('drawnShapes', { **@cell.address, layer: @key })
      found['boxes'].each_slice(4).map { Box.new(*_1) } +
        found['polygons'].map { Sweepdrc::Elements.polygon([_1]) } +
        found['paths'].map { path_of(_1) } +
        found['texts'].map { Text.new(*_1.values_at('text', 'x', 'y')) }
    end
  end

  class Shape
    include Sweepdrc::Strict

    attr_reader :cell, :layer, :geometry

    def initialize(cell, layer, geometry)
      @cell = cell
      @layer = layer
      @geometry = geometry
    end

    def layout = @cell.layout
    def layer_info = layout.get_info(@layer)
    def to_s = "#{@geometry.shape_name.downcase} #{@geometry}"

    def is_valid? = true
    def is_null? = false
    def is_box? = @geometry.is_a?(Box)
    def is_path? = @geometry.is_a?(Path)
    def is_polygon? = @geometry.is_a?(Polygon)
    alias is_simple_polygon? is_polygon?
    def is_text? = @geometry.is_a?(Text)
    def is_edge? = false
    def is_edge_pair? = false
    def is_point? = false

    def box = (@geometry.dup if is_box?)
    def path = (@geometry.dup if is_path?)
    def text = (@geometry.dup if is_text?)
    def polygon = (Sweepdrc::Elements.converted(:shapes, @geometry)[0] unless is_text?)
    def simple_polygon = polygon&.to_simple_polygon
    def bbox = @geometry.bbox

    %i[box path text polygon simple_polygon bbox].each do |name|
      define_method(:"d#{name}") { __send__(name)&.to_dtype(layout.dbu) }
    end

    def area = is_text? ? 0 : @geometry.area.to_i
    def perimeter = is_text? ? 0 : @geometry.perimeter
    def darea = area * layout.dbu * layout.dbu
    def dperimeter = perimeter * layout.dbu

    def each_point(&) = @geometry.each_point(&)
    def each_point_hull(&) = polygon.each_point_hull(&)
    def each_edge(&) = polygon.each_edge(&)
    def holes = 0
    def box_width = @geometry.width
    def box_height = @geometry.height
    def path_width = @geometry.width
    def path_length = @geometry.length
    def text_string = @geometry.string
    def text_trans = @geometry.trans
    def text_dpos = dtext.position.to_v
    def text_pos = @geometry.position.to_v
  end
end
