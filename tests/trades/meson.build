foreach trade : ['boats', 'cams', 'cars', 'track', 'type']
  if import('fs').exists(trade + '.c')
    unit_tests += 'trades' / trade
  endif
endforeach
