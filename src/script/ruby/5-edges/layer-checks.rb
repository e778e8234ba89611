# frozen_string_literal: true

module DRC
  # The arguments of a distance check, which may come in any order.
  class CheckArguments
    include Sweepdrc::Units

    # The limit in database units, the other layer and the constraint on properties. Each may be nil.
    attr_reader :limit, :other, :properties

    # By the names that RBA's checks give them.
    attr_reader :options

    def initialize(_engine, name, arguments)
      @name = name
      @options = {}
      arguments.each { read(_1) }
    end

    # The options as fields of a plan node.
    def fields = Sweepdrc::CheckOptions.fields(options)

    private

    def read(argument)
      case argument
      when Numeric then @limit = once(@limit, length_units(argument), 'one value')
      when DRCLayer then @other = once(@other, argument, 'one other layer')
      when DRCMetrics then options[:metrics] = argument.value
      when DRCWholeEdges then options[:whole_edges] = argument.value
      when DRCAngleLimit then options[:ignore_angle] = argument.value
      when DRCShielded then options[:shielded] = argument.value
      when DRCZeroDistanceMode then options[:zero_distance_mode] = argument.value
      when DRCOppositeErrorFilter then options[:opposite_filter] = argument.value
      when DRCRectangleErrorFilter then options[:rect_filter] = options[:rect_filter].to_i | argument.value.to_i
      when DRCProjectionLimits then options[:min_projection], options[:max_projection] = argument.get_limits
      when DRCNegative then options[:negative] = true
      when DRCPropertiesConstraint then options[:property_constraint] = (@properties = argument).value
      else raise ArgumentError, "'#{@name}' cannot take #{argument.inspect}"
      end
    end

    def once(earlier, value, what) = earlier ? raise(ArgumentError, "'#{@name}' takes only #{what}") : value
  end

  # The distance checks.
  class DRCLayer
    { width: false, space: false, notch: false, isolated: false,
      separation: true, overlap: true, enclosing: true, enclosed: true }.each do |name, has_other|
      define_method(name) do |*arguments|
        must_be(name, :polygons, *(:edges unless %i[notch isolated].include?(name)))
        check = CheckArguments.new(@engine, name, arguments)
        raise ArgumentError, "'#{name}' needs a value" unless check.limit
        raise ArgumentError, "'#{name}' takes no other layer" if check.other && !has_other

        others = has_other ? [data_of(name, check.other, layer_kind)] : []
        wrap(data.__send__(:"#{name}_check", *others, check.limit, **check.options))
      end
    end
    alias iso isolated
    alias sep separation
    alias enc enclosing
  end

  class DRCEngine
    global_forms width: 1, space: 1, notch: 1, isolated: 1, iso: 1,
                 separation: 2, sep: 2, overlap: 2, enclosing: 2, enc: 2, enclosed: 2
  end
end
