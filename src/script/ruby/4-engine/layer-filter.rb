# frozen_string_literal: true

module Sweepdrc
  # The arguments of `input` and its kin, as the keys of a layout's layers.
  module LayerFilter
    NUMBERS = /(?:\*|\d+(?:\s*-\s*(?:\d+|\*))?)/
    LIST = /#{NUMBERS}(?:\s*,\s*#{NUMBERS})*/
    PAIR = %r{\A(#{LIST})(?:\s*/\s*(#{LIST}))?\z}
    NAME = /\A(?:[A-Za-z_$][\w.$]*|'[^']*'|"[^"]*")\z/

    class << self
      def keys(layout, arguments)
        if arguments.size == 2 && arguments[0].is_a?(Integer)
          unless arguments[1].is_a?(Integer)
            raise TypeError, "A datatype is a whole number, not #{arguments[1].inspect}"
          end

          arguments = [arguments.join('/')]
        end
        # Among several filters, KLayout passes over those that are no strings.
        arguments = arguments.grep_v(Integer).grep_v(RBA::LayerInfo) if arguments.size > 1
        arguments.flat_map { terms_of(_1) }.flat_map { keys_of_term(layout, _1) }.uniq
      end

      private

      def terms_of(argument)
        case argument
        when RBA::LayerInfo then [argument.is_named? ? "'#{argument.name}'" : argument.key]
        when String, Symbol, Integer then argument.to_s.split(';').map(&:strip)
        else Sweepdrc.refuse("A #{argument.class} as an argument of 'input'")
        end
      end

      # A single pair counts even if the layout lacks it, so the plan is the same for all layouts.
      def keys_of_term(layout, term)
        return keys_of_name(layout, term.delete("'\"")) if NAME.match?(term)

        layers, datatypes = PAIR.match(term)&.captures || Sweepdrc.refuse("The layer specification '#{term}'")
        datatypes ||= '0'
        return ["#{layers.to_i}/#{datatypes.to_i}"] if "#{layers}#{datatypes}".match?(/\A\d+\z/)

        layout.layer_infos.reject(&:is_named?).select { among?(layers, _1.layer) && among?(datatypes, _1.datatype) }
              .map(&:key)
      end

      def keys_of_name(layout, name)
        layout.refuse_layer_name(name)
        layout.facts['layers'] & [name]
      end

      def among?(list, number)
        list.split(',').any? do |range|
          low, high = range.split('-').map(&:strip)
          high ||= low
          (low == '*' || number >= low.to_i) && (high == '*' || number <= high.to_i)
        end
      end
    end
  end
end
