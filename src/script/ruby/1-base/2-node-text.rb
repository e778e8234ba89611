# frozen_string_literal: true

module Sweepdrc
  # Writes a node as JSON. In WebAssembly, Ruby saves and restores its whole call stack for each `JSON.generate`,
  # `to_json` and walk through a hash. These plain loops need none of that.
  module NodeText
    @quoted = {}

    class << self
      # Fields that are nil are left out.
      def of(op, ids, fields) = "{\"op\":#{quoted(op)},\"inputs\":#{list(ids)}#{members(fields, false)}}"

      private

      def value(item)
        case item
        when Symbol, String then quoted(item)
        when true, false then item.to_s
        when Node then item.id.to_s
        when Array then list(item)
        when Hash then "{#{members(item, true).delete_prefix(',')}}"
        else plain_number?(item) ? item.to_s : JSON.generate(item)
        end
      end

      # A lazy number passes for one in a `case`.
      def plain_number?(item) = item.instance_of?(Integer) || (item.instance_of?(Float) && item.finite?)

      def quoted(word) = @quoted[word] ||= JSON.generate(word.to_s)

      def list(items)
        text = +'['
        index = -1
        text << (index.zero? ? '' : ',') << value(items[index]) while (index += 1) < items.size
        text << ']'
      end

      # Each with a comma before it.
      def members(hash, keeps_nil)
        text = +''
        keys = hash.keys
        until keys.empty?
          key = keys.shift
          item = hash[key]
          text << ",#{quoted(key)}:#{value(item)}" if keeps_nil || !item.nil?
        end
        text
      end
    end
  end
end
