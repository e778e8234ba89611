# frozen_string_literal: true

module Sweepdrc
  # Copies of a layer's polygons with properties that expressions gave them. Nothing is stored but how to make them, so
  # all that follows from `evaluate_nets` is worked out net by net, in the tile that holds the net.
  class Annotated
    SHAPE_FACTS = %w[area perimeter holes num_points is_box is_rectilinear bbox.width bbox.height bbox.area].freeze

    # The polygons are those of a conductor, or else of `node`. `keys` are the properties' names that are known.
    Origin = Data.define(:connections, :conductor, :node)

    def self.of(region)
      carrier = CarriesProperties.carrier_of(region)
      Sweepdrc.refuse("An expression on a layer from 'nets'") if carrier.is_a?(ShapesOnNets)
      carrier || new(Origin.new(nil, nil, region.parts_node), { from: :polygon }, [])
    end

    # `others` has the conductor for each name of the expression.
    def self.on_nets(connections, conductor, others, text, variables)
      keys = []
      formula = FormulaParser.new(text, variables) do |name, parts|
        next { is: :conductor, conductor: others[name] } if others.key?(name) && parts.empty?

        net_measure(name, parts, conductor) || effect(name, parts, keys)
      end.formula
      Sweepdrc.refuse("A layer as a value in the expression #{text.inspect}") if has_conductor?(formula)
      annotation = { from: :net, links: connections.links.size, formula: formula }
      new(Origin.new(connections, conductor, nil), annotation, keys)
    end

    def self.has_conductor?(formula)
      formula[:is] == :conductor || formula.values.flatten.grep(Hash).any? { has_conductor?(_1) }
    end

    def self.net_measure(name, parts, primary)
      return unless %w[area perimeter].include?(name) && parts.size <= 1 && parts.all? { _1[:is] == :conductor }

      { is: :net, of: name, conductor: parts.empty? ? primary : parts[0][:conductor] }
    end

    # `put` and `skip`. Adds the name of a property to `keys`.
    def self.effect(name, parts, keys)
      return { is: :skip, flag: parts[0] || FormulaParser.constant(true) } if name == 'skip' && parts.size <= 1
      return unless name == 'put' && parts.size == 2

      keys << parts[0][:value]
      { is: :put, key: parts[0], value: parts[1] }
    end

    attr_reader :origin, :annotation, :keys

    def initialize(origin, annotation, keys)
      @origin = origin
      @annotation = annotation
      @keys = keys
    end

    def region
      connections, conductor, node = @origin.deconstruct
      made = if node
               Sweepdrc.node(node.kind, :selectByFormula, [node], kind: node.kind, annotation: @annotation)
             else
               Sweepdrc.node(:shapes, :selectByNets, [connections.node], conductor: conductor, annotation: @annotation)
             end
      CarriesProperties.region(Collection.of(made, merged: node.nil?), self)
    end

    def ignored_by?(name)
      return false if @annotation[:from] == :all

      [CarriesProperties::OF_SEPARATE_SHAPES, CarriesProperties::FILTERS].any? { _1.match?(name) }
    end

    # Copies of other polygons make a layer without properties, in which no expression can ask for one.
    def +(other)
      more = CarriesProperties.carrier_of(other)
      origin = more.is_a?(Annotated) && shared_origin(more.origin)
      return region.without_properties + other unless origin

      parts = [@annotation, more.annotation].flat_map { _1[:from] == :all ? _1[:parts] : [_1] }
      Annotated.new(origin, { from: :all, parts: parts }, @keys | more.keys).region
    end
    alias join +

    def merged_props = Annotated.new(@origin, { from: :merged, part: @annotation }, @keys)

    def evaluated(text, variables, keeps)
      keys = keeps ? @keys.dup : []
      formula = parsed(text, variables) { |name, parts| Annotated.effect(name, parts, keys) }
      Annotated.new(@origin, { from: :evaluated, part: @annotation, formula: formula, keepsProperties: keeps }, keys)
    end

    def selected(text, variables, invert)
      formula = parsed(text, variables) { nil }
      Annotated.new(@origin, { from: :selected, part: @annotation, formula: formula, invert: invert }, @keys)
    end

    private

    def shared_origin(other)
      return other if other == @origin
      return if other.node || @origin.node || other.conductor != @origin.conductor

      earlier, later = [@origin, other].sort_by { _1.connections.links.size }
      later if later.connections.grew_from?(earlier.connections)
    end

    def parsed(text, variables)
      FormulaParser.new(text, variables) do |name, parts|
        property(name, parts) || shape_fact(name, parts) || yield(name, parts)
      end.formula
    end

    def property(name, parts)
      return { is: :value, key: parts[0] } if name == 'value' && parts.size == 1 && !@keys.empty?

      { is: :value, key: FormulaParser.constant(name) } if parts.empty? && @keys.include?(name)
    end

    def shape_fact(name, parts)
      fact = name.delete_prefix('shape.')
      { is: :shape, of: fact } if @origin.node && parts.empty? && fact != name && SHAPE_FACTS.include?(fact)
    end
  end
end

module DRC
  # Expressions on the polygons of a layer.
  class DRCLayer
    def evaluated(expression, variables = {}, keep_properties = false)
      wrap(annotated(:evaluated).evaluated(expression, variables, keep_properties ? true : false).region)
    end

    def selected_if(expression, variables = {}) = split_if(expression, variables)[0]

    def split_if(expression, variables = {})
      [false, true].map { wrap(annotated(:selected_if).selected(expression, variables, _1).region) }
    end

    def merged_props
      Sweepdrc::CarriesProperties.carrier_of(data) ? wrap(annotated(:merged_props).merged_props.region) : merged
    end

    { evaluate: :evaluated, select_if: :selected_if, merge_props: :merged_props }.each do |name, pure|
      define_method(name) { |*arguments| tap { @data = __send__(pure, *arguments).data } }
    end

    private

    def annotated(method)
      refuse("'#{method}' on other layers than polygons") unless polygons?
      Sweepdrc::Annotated.of(data)
    end
  end

  # These tell KLayout which cells it must check in several variants. We see all shapes as they are placed.
  class DRCEngine
    def aniso(expression) = expression
    def scales(expression) = expression
    def aniso_and_scales(expression) = expression
  end
end
