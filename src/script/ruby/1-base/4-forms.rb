# frozen_string_literal: true

module Sweepdrc
  # Declares the other forms of a method. The class must have `take_over`.
  module Forms
    # `in_place size: :sized` defines `size`, which puts the result of `sized` in the receiver's place.
    def in_place(names)
      names.each do |name, pure|
        define_method(name) { |*arguments, &block| take_over(__send__(pure, *arguments, &block)) }
        ruby2_keywords name
      end
    end
  end
end
