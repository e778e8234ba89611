# frozen_string_literal: true

module DRC
  # A layer's state, its output, and what a script can ask of it or put into it. Ruby sees micrometres here.
  class DRCLayer
    def inspect = '#<DRC::DRCLayer>'
    def output(*arguments) = @engine._output(data, arguments)

    def +(other) = wrap(data + data_of(:+, other, layer_kind))
    alias join +

    def insert(*shapes)
      shapes.each do |shape|
        raise "'insert' takes shapes, not #{shape.inspect}" unless shape.is_a?(Sweepdrc::Shape)

        data.insert(in_units(shape))
      end
      self
    end

    def raw = with_flag(:raw, :merged_semantics=, false)
    def clean = with_flag(:clean, :merged_semantics=, true)
    def is_clean? = must_be(:is_clean?, :polygons, :edges).data.merged_semantics?
    def is_raw? = !is_clean?
    def is_merged? = must_be(:is_merged?, :polygons, :edges).data.is_merged?

    def strict = must_be(:strict, :polygons).tap { data.strict_handling = true }
    def non_strict = must_be(:non_strict, :polygons).tap { data.strict_handling = false }
    def is_strict? = must_be(:is_strict?, :polygons).data.strict_handling?
    alias strict? is_strict?

    def is_deep? = @engine.is_deep?
    def flatten = self
    def forget = (@forgotten = true).then { nil }

    def count = data.count
    def hier_count = data.hier_count
    def is_empty? = data.is_empty?
    def is_box? = must_be(:is_box?, :polygons).data.is_box?
    def bbox = data.bbox.to_dtype(Sweepdrc::Units.dbu)
    def area = must_be(:area, :polygons).data.area * (Sweepdrc::Units.dbu * Sweepdrc::Units.dbu)
    def perimeter = must_be(:perimeter, :polygons).data.perimeter * Sweepdrc::Units.dbu
    def length = must_be(:length, :edges).data.length * Sweepdrc::Units.dbu

    def each
      return to_enum(:each) unless block_given?

      data.each_merged { yield _1.to_dtype(Sweepdrc::Units.dbu) }
      self
    end

    def select(&block)
      chosen = data.selected_by_point_count(block) if polygons?
      wrap(chosen || data.class.new(data.each_merged.select { yield _1.to_dtype(Sweepdrc::Units.dbu) }))
    end

    def collect(&) = collected(data.class, &)
    def collect_to_region(&) = collected(RBA::Region, &)
    def collect_to_edges(&) = collected(RBA::Edges, &)
    def collect_to_edge_pairs(&) = collected(RBA::EdgePairs, &)

    # As with `_tcmd`, methods that scripts add use these.
    { region: %i[polygons], edges: %i[edges], edge_pairs: %i[edge_pairs], texts: %i[texts],
      edges_or_region: %i[edges polygons], edges_or_edge_pairs: %i[edges edge_pairs] }.each do |name, kinds|
      define_method(:"requires_#{name}") { |method = 'this method'| must_be(method, *kinds) }
    end

    # The node by which a report can name this layer.
    def _named_node = @data.is_a?(RBA::Region) ? @data.polygons_node : @data.elements_node

    private

    def layer_kind = KINDS.key(data.class)
    def in_units(shape) = shape.is_a?(Sweepdrc::Shape) && !shape.whole? ? shape.to_itype(Sweepdrc::Units.dbu) : shape

    def with_flag(method, setter, value)
      must_be(method, :polygons, :edges).data.__send__(setter, value)
      self
    end

    def collected(type)
      result = type.new
      each do |shape|
        made = yield(shape)
        (made.is_a?(Array) ? made : [made]).compact.each { result.insert(in_units(_1)) }
      end
      wrap(result)
    end
  end
end
