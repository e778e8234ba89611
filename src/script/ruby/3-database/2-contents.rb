# frozen_string_literal: true

module Sweepdrc
  # Making, filling and joining collections.
  class Collection
    def initialize(*contents)
      clear
      refuse("#{self.class}.new with these arguments") unless contents.size < 2 || (contents in [_, Transformation])
      insert(*contents) unless contents.empty?
    end

    def initialize_copy(other)
      super
      @added = @added&.dup
    end

    def clear = hold(Elements.node(list_kind, []), true)
    def assign(other) = take_over(other).tap { take_flags(other) }

    def swap(other)
      mine = dup
      assign(other)
      other.assign(mine)
    end

    # What is added waits until the collection is read, so that a loop of insertions makes one node.
    def insert(content, trans = nil)
      refuse("'insert' with a #{trans.class}") unless trans.nil? || trans.is_a?(Transformation)
      case content
      when Array then content.each { insert(_1, trans) }
      when Shape then add(Elements.converted(list_kind, whole(trans ? content.transformed(trans) : content)))
      when Collection then add([own_sort(trans ? content.transformed(trans) : content).dup])
      when RBA::RecursiveShapeIterator, RBA::Shapes then insert(content.collection(self.class), trans)
      when RBA::Shape then insert(content.geometry, trans)
      else refuse("Inserting a #{content.class} into #{self.class}")
      end
      self
    end

    def +(other) = dup.insert(other).tap { _1.default_flags }
    alias join +
    def join_with(other) = insert(other)

    # Hints that change no result.
    def flatten = self
    def enable_progress(_label) = nil
    def disable_progress = nil
    def is_deep? = false
    def _destroy = nil

    protected

    def default_flags = @raw = @min_coherence = @strict = nil
    def flags = [@raw, @min_coherence, @strict]

    private

    def take_flags(other) = (@raw, @min_coherence, @strict = other.flags)
    def whole(shape) = shape.whole? ? shape : shape.to_itype

    def own_sort(other)
      return other if other.instance_of?(self.class)
      return other.dup.tap { _1.merged_semantics = false }.edges if is_a?(RBA::Edges) && other.is_a?(RBA::Region)

      raise TypeError, "#{other.class} cannot be added to #{self.class}"
    end

    def add(more)
      return if more.empty?

      (@added ||= []).concat(more)
      @merged = false
    end

    def take_in_added
      shapes, others = @added.partition { _1.is_a?(Shape) }
      @added = nil
      others << Collection.of(Elements.node(list_kind, shapes)) unless shapes.empty?
      hold_joined([dup, *others].reject(&:known_empty?))
    end

    def hold_joined(parts) = hold(joined(parts.map(&:elements_node)), false)

    def joined(nodes)
      return nodes[0] || Elements.node(list_kind, []) if nodes.size < 2

      Sweepdrc.node(list_kind, :join, nodes, kind: list_kind)
    end
  end
end

module RBA
  class Region
    def list_kind = :shapes

    # Without asking the engine.
    def known_empty? = !@added && @shapes.is_a?(Sweepdrc::Node) && Sweepdrc::Elements.none?(@shapes)

    private

    # The merged view is a balanced tree of unions, so the parts need not be listed for it.
    def hold_joined(parts)
      return hold(joined([]), true) if parts.empty?
      return hold_views(*parts[0].views.first(2), false) if parts.size == 1

      level = parts.map(&:polygons_node)
      level = level.each_slice(2).map { _1.size == 2 ? Sweepdrc.node(:polygons, :or, _1) : _1[0] } while level.size > 1
      hold_views(level[0], -> { joined(parts.map(&:shapes_node)) }, false)
    end
  end

  { Edges => :edges, EdgePairs => :edgePairs, Texts => :texts }.each do |type, kind|
    type.define_method(:list_kind) { kind }
    type.define_method(:known_empty?) { !@added && Sweepdrc::Elements.none?(@elements_node) }
  end
end
