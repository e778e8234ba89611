# frozen_string_literal: true

module DRC
  # A layer of a script. Its methods read the language's arguments and call those of `data`.
  class DRCLayer
    include Sweepdrc::Strict
    include Sweepdrc::Units
    extend Sweepdrc::Forms

    KINDS = { polygons: RBA::Region, edges: RBA::Edges, edge_pairs: RBA::EdgePairs, texts: RBA::Texts }.freeze
    private_constant :KINDS

    attr_writer :data

    def initialize(engine, data)
      @engine = engine
      @data = data
    end

    def data
      raise "This layer cannot be used after 'forget'" if @forgotten

      @data
    end

    def polygons? = @data.is_a?(RBA::Region)
    def edges? = @data.is_a?(RBA::Edges)
    def edge_pairs? = @data.is_a?(RBA::EdgePairs)
    def texts? = @data.is_a?(RBA::Texts)

    def dup = wrap(data.dup)

    # Raises unless this is a layer of one of the kinds: :polygons, :edges, :edge_pairs, :texts.
    def must_be(method, *kinds)
      return self if kinds.any? { |kind| @data.is_a?(KINDS.fetch(kind)) }

      raise "'#{method}' needs a layer of #{kinds.join(' or ').tr('_', ' ')}"
    end

    private

    def wrap(data) = DRCLayer.new(@engine, data)

    # The `data` of an argument, which must be a layer of one of the kinds.
    def data_of(method, other, *kinds)
      raise "'#{method}' needs a layer as its argument, not #{other.inspect}" unless other.is_a?(DRCLayer)

      (kinds.empty? ? other : other.must_be(method, *kinds)).data
    end

    def take_over(other)
      other.data.instance_of?(@data.class) ? @data.take_over(other.data) : @data = other.data
      self
    end
  end

  # What a script runs in. Its methods are the language's global functions.
  class DRCEngine
    include Sweepdrc::Strict

    # `global_forms width: 1, separation: 2` makes `width(layer, ...)` the same as `layer.width(...)` where that many
    # layers lead the arguments. Otherwise it is part of a DRC expression, and goes to `expression_width`.
    def self.global_forms(layer_counts)
      layer_counts.each do |name, count|
        define_method(name) do |*arguments|
          if arguments.size >= count && arguments.first(count).all?(DRCLayer)
            arguments[0].__send__(name, *arguments.drop(1))
          else
            __send__(:"expression_#{name}", *arguments)
          end
        end
        ruby2_keywords name
      end
    end
  end
end
