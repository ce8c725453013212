<?xml version="1.0" encoding="UTF-8"?>
<!-- Made up for lomcat: the people, institutions and resources do not exist. IMS 1.1, with a bare ampersand. -->
<record xmlns="http://www.imsproject.org/metadata/">
  <metametadata>
    <metadatascheme>IMS:1.1</metadatascheme>
    <language>en</language>
  </metametadata>
  <general>
    <title><langstring>Warp & weft: how a loom works</langstring></title>
    <language>en</language>
    <description><langstring>Labelled drawings of a hand loom and a power loom from the mill gallery.</langstring></description>
    <keywords><langstring>textiles</langstring><langstring>Industrial Revolution</langstring></keywords>
  </general>
  <lifecycle>
    <contribute>
      <role><langstring>Publisher</langstring></role>
      <centity><vcard>BEGIN:vCard ORG:Kelderby Museum END:vCard</vcard></centity>
      <date><datetime>2001-06-18</datetime></date>
    </contribute>
  </lifecycle>
  <technical>
    <format><langstring>text/html</langstring></format>
    <location type="URI">http://kelderby.example/mill/loom.html</location>
  </technical>
  <educational>
    <learningresourcetype><langstring>Diagram</langstring></learningresourcetype>
    <typicalagerange><langstring>9-14</langstring></typicalagerange>
    <difficulty>1</difficulty>
    <typicallearningtime><datetime>0000-00-00T00:20</datetime></typicallearningtime>
  </educational>
</record>
