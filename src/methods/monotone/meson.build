core_sources += files(
  'advice.c',
  'chain.c',
  'circles.c',
  'draft.c',
  'filling-spiral.c',
  'filling-turn.c',
  'moments.c',
  'monotone.c',
  'plan.c',
  'polish.c',
  'problem.c',
  'range.c',
  'region.c',
  'slopes.c',
  'tame.c',
  'witness.c',
)
kernel_sources += files(
  'cost.c',
  'element.c',
  'smoothing.c',
)
