# frozen_string_literal: true

module RBA
  # A layer's numbers, its name, or both.
  class LayerInfo
    include Sweepdrc::Strict

    attr_accessor :layer, :datatype, :name

    def self.from_string(text)
      case text.strip
      when %r{\A(\d+)(?:\s*/\s*(\d+))?\z} then new($1.to_i, $2.to_i)
      when %r{\A(.*?)\s*\((\d+)/(\d+)\)\z} then new($2.to_i, $3.to_i, $1)
      else new(text.strip.delete_prefix("'").delete_suffix("'"))
      end
    end

    # From what `Layout#layer` and `output` take.
    def self.of(*arguments)
      case arguments
      in [LayerInfo => info] then info
      in [String => text] then from_string(text)
      in [Integer => layer] then new(layer, 0)
      in [Integer, Integer] | [Integer, Integer, String] then new(*arguments)
      else raise ArgumentError, "#{arguments.inspect} names no layer"
      end
    end

    def initialize(layer = -1, datatype = -1, name = '')
      layer, name = -1, layer if layer.is_a?(String)
      @layer = layer
      @datatype = datatype
      @name = name
    end

    def is_named? = @layer.negative? && !@name.empty?
    def anonymous? = @layer.negative? && @name.empty?
    def is_equivalent?(other) = key == other.key
    def ==(other) = other.is_a?(LayerInfo) && to_s == other.to_s
    def eql?(other) = self == other
    def hash = to_s.hash
    def to_s = @name.empty? || is_named? ? key : "#{@name} (#{key})"
    def inspect = to_s

    # What a layout calls this layer.
    def key = @layer.negative? ? @name : "#{@layer}/#{@datatype}"
  end
end
