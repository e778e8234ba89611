# frozen_string_literal: true

# Whichever class a script gets hold of, a method that it lacks is refused.
[RBA, DRC].each do |library|
  library.constants.map { library.const_get(_1) }.grep(Class).each { _1.include(Sweepdrc::Strict) }
end
