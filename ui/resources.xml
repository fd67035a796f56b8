<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/batten/Batten">
    <file>window.ui</file>
    <file>export.ui</file>
    <file>panel.ui</file>
    <file>plot-bar.ui</file>
    <file>tool.ui</file>
    <file>shortcuts.ui</file>
    <file>style.css</file>
    <file>examples/cam.batten</file>
    <file>examples/clicked-roof.batten</file>
    <file>examples/elastic-figure.batten</file>
    <file>examples/fillets.batten</file>
    <file>examples/involute-cam.batten</file>
    <file>examples/kuroda-figure-2.batten</file>
    <file>examples/kuroda-figure-3.batten</file>
    <file>examples/kuroda-figure-4.batten</file>
    <file>examples/kuroda-figure-5.batten</file>
    <file>examples/letter.batten</file>
    <file>examples/railway-bend.batten</file>
    <file>examples/roof.batten</file>
    <file>examples/sheer.batten</file>
    <file>examples/shimizu-figure-11.batten</file>
    <file>examples/ten-point-spiral.batten</file>
    <file>examples/wobbly-roof.batten</file>
  </gresource>
  <gresource prefix="/org/batten/Batten/icons/scalable/actions">
    <file>batten-blend-symbolic.svg</file>
    <file>batten-compare-symbolic.svg</file>
    <file>batten-fit-symbolic.svg</file>
    <file>batten-good-symbolic.svg</file>
    <file>batten-insert-symbolic.svg</file>
    <file>batten-neutral-symbolic.svg</file>
    <file>batten-pen-symbolic.svg</file>
    <file>batten-picture-symbolic.svg</file>
    <file>batten-pin-symbolic.svg</file>
    <file>batten-remove-symbolic.svg</file>
    <file>batten-select-symbolic.svg</file>
    <file>batten-snap-symbolic.svg</file>
    <file>batten-table-symbolic.svg</file>
    <file>batten-transform-symbolic.svg</file>
    <file>batten-warning-symbolic.svg</file>
  </gresource>
  <gresource prefix="/org/batten/Batten/icons/scalable/apps">
    <file>org.batten.Batten.svg</file>
  </gresource>
</gresources>
