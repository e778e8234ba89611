# frozen_string_literal: true

module Sweepdrc
  # What RBA::Region, Edges, EdgePairs and Texts share: each is a mutable handle to immutable plan nodes, in
  # database units. Nothing is computed until an output or a question needs it.
  class Collection
    include Strict
    include Units
    extend Forms

    # A handle of the class that fits the node's kind. `merged` tells that a list of shapes or edges is merged.
    def self.of(node, merged: false)
      type = { polygons: RBA::Region, shapes: RBA::Region, edges: RBA::Edges, edgePairs: RBA::EdgePairs,
               texts: RBA::Texts }.fetch(node.kind)
      type.allocate.hold(node, merged)
    end

    # The node that holds the elements as they are.
    def elements_node
      take_in_added if @added
      @elements_node
    end

    # The node that an operation reads.
    def node = elements_node

    def hold(node, merged)
      @elements_node = node
      @added = nil
      @merged = merged
      self
    end

    # A new handle to a new node. Inputs are nodes, or handles, which stand for their `node`.
    def derive(kind, op, inputs = [self], merged: false, **fields)
      nodes = inputs.map { |input| input.is_a?(Node) ? input : input.node }
      Collection.of(Sweepdrc.node(kind, op, nodes, fields), merged: merged)
    end

    # Takes the contents of another handle, and keeps its own flags.
    def take_over(other) = hold(other.elements_node, other.is_merged?)

    def is_merged? = @merged
  end

  # Whether operations see the elements merged (`clean`) or as they are (`raw`).
  module MergedSemantics
    def merged_semantics? = !@raw
    alias merged_semantics merged_semantics?

    def merged_semantics=(flag)
      @raw = !flag
    end
  end
end

module RBA
  # Polygons, in two views: merged (a node of kind polygons), and as they are (kind shapes).
  class Region < Sweepdrc::Collection
    include Sweepdrc::MergedSemantics

    # A layer of the layout has both views from the start. The block makes the second when it is needed.
    def self.drawn(polygons_node, &shapes) = allocate.hold_views(polygons_node, shapes, false)

    def hold(node, merged)
      return hold_views(nil, node, merged) if node.kind == :shapes

      hold_views(node, nil, true)
    end

    def hold_views(polygons, shapes, merged)
      @polygons = polygons
      @shapes = shapes
      @added = @labels = nil
      @merged = merged
      self
    end

    # Says that parts of this result which meet only at a corner count as several polygons when they are listed.
    def apart_at_corners
      polygons = polygons_node
      hold_views(polygons, -> { Sweepdrc.node(:shapes, :separate, [polygons], cornersJoin: false) }, @merged)
    end

    def polygons_node
      take_in_added if @added
      @polygons ||= shapes_node.then { _1.op == :separate ? _1.inputs[0] : Sweepdrc.node(:polygons, :merge, [_1]) }
    end

    def shapes_node
      take_in_added if @added
      @shapes = @shapes.call if @shapes.is_a?(Proc)
      @shapes || Sweepdrc.node(:shapes, :separate, [@polygons], cornersJoin: true)
    end

    def elements_node = @shapes || @added ? shapes_node : @polygons

    # The texts that a layer from `input` carries beside its polygons, or nil. No operation hands them on.
    attr_accessor :labels

    def texts_node = labels&.node

    # The merged view, or in raw mode the shapes. `min_coherence?` is for each operation to mind.
    def node = merged_semantics? || !(@shapes || @added) ? polygons_node : shapes_node

    def take_over(other) = hold_views(*other.views)

    def min_coherence? = @min_coherence || false
    alias min_coherence min_coherence?

    def min_coherence=(flag)
      @min_coherence = flag ? true : false
    end

    def strict_handling? = @strict || false
    alias strict_handling strict_handling?

    def strict_handling=(flag)
      @strict = flag ? true : false
    end

    protected

    def views
      take_in_added if @added
      [@polygons, @shapes, @merged]
    end
  end

  # Ruby sees an edge with the material on its right. The plan has it on the left.
  class Edges < Sweepdrc::Collection
    include Sweepdrc::MergedSemantics
  end

  class EdgePairs < Sweepdrc::Collection; end
  class Texts < Sweepdrc::Collection; end
end
