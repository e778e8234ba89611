# frozen_string_literal: true

module Sweepdrc
  # KLayout's patterns for names: `*`, `?`, `[a-z]`, `[^a]`, `{a,b}`, `(group)`, and a backslash before any of these.
  module Glob
    def self.regexp(pattern)
      depth = 0
      source = pattern.gsub(/\\.|\[\^?[^\]]+\]|./m) do |part|
        case part
        when '*' then '.*'
        when '?' then '.'
        when '{' then (depth += 1) && '(?:'
        when '}' then depth.positive? ? (depth -= 1) && ')' : '\}'
        when ',' then depth.positive? ? '|' : ','
        when '(', ')', /\A\[.+\]\z/m then part
        else Regexp.escape(part[-1])
        end
      end
      Regexp.new("\\A(?:#{source})\\z", Regexp::MULTILINE)
    end
  end
end
