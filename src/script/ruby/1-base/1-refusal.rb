# frozen_string_literal: true

require 'json'

module Sweepdrc
  # Ends the run on something that KLayout can do and we cannot. No `rescue` catches it.
  # What KLayout rejects too is an ordinary `raise`.
  def self.refuse(what)
    HeldOutput.release(:free)
    Sweepdrc.abort("#{what} is not supported.")
  end

  # For our classes: a method or constant that is missing is refused, where a NameError could be rescued.
  module Strict
    def self.included(owner)
      owner.extend(OnClass)
    end

    def method_missing(name, *)
      Sweepdrc.refuse("The method '#{name}' of #{self.class}")
    end

    # With this defined, Ruby's implicit conversions (to_ary, to_str) do not reach method_missing.
    def respond_to_missing?(*) = false

    private

    def refuse(what) = Sweepdrc.refuse(what)

    module Constants
      def const_missing(name)
        Sweepdrc.refuse("The constant #{self}::#{name}")
      end
    end

    module OnClass
      include Constants

      def method_missing(name, *)
        Sweepdrc.refuse("The method '#{name}' of #{self}")
      end

      def respond_to_missing?(*) = false
    end
  end
end

module RBA
  extend Sweepdrc::Strict::Constants
end

module DRC
  extend Sweepdrc::Strict::Constants
end
