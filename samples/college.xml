<?xml version="1.0" encoding="UTF-8"?>
<!-- Made up for lomcat: the people, institutions and resources do not exist. Written for the JORUM profile; the last two have faults. -->
<records>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    <general>
      <identifier><catalog>URI</catalog><entry>https://northmoor.example/learn/plate-tectonics</entry></identifier>
      <title><string language="en-GB">Plate tectonics explained</string></title>
      <language>en-GB</language>
      <description><string language="en-GB">An animated lecture on plate boundaries, and why a volcano or an earthquake occurs where it does.</string></description>
      <keyword><string language="en-GB">plate tectonics</string></keyword>
      <keyword><string language="en-GB">volcanoes</string></keyword>
      <keyword><string language="en-GB">earthquakes</string></keyword>
    </general>
    <lifeCycle>
      <version><string language="en-GB">1.0</string></version>
      <status><source>LOMv1.0</source><value>final</value></status>
      <contribute>
        <role><source>LOMv1.0</source><value>author</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Samuel Okafor
N:Okafor;Samuel;;;
ORG:Northmoor College
EMAIL:okafor@northmoor.example
END:VCARD</entity>
        <date><dateTime>2020-10-12</dateTime></date>
      </contribute>
      <contribute>
        <role><source>LOMv1.0</source><value>publisher</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Northmoor College
N:;;;;
ORG:Northmoor College
EMAIL:learning@northmoor.example
END:VCARD</entity>
        <date><dateTime>2020-10-12</dateTime></date>
      </contribute>
    </lifeCycle>
    <metaMetadata>
      <identifier><catalog>URI</catalog><entry>https://northmoor.example/records/plate-tectonics</entry></identifier>
      <contribute>
        <role><source>LOMv1.0</source><value>creator</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Northmoor College
N:;;;;
ORG:Northmoor College
EMAIL:learning@northmoor.example
END:VCARD</entity>
        <date><dateTime>2020-10-12</dateTime></date>
      </contribute>
      <metadataSchema>LOMv1.0</metadataSchema>
      <metadataSchema>JORUMv1.0</metadataSchema>
      <language>en-GB</language>
    </metaMetadata>
    <technical>
      <format>video/mp4</format>
      <size>212000000</size>
      <location>https://northmoor.example/learn/plate-tectonics</location>
    </technical>
    <educational>
      <interactivityType><source>LOMv1.0</source><value>expositive</value></interactivityType>
      <learningResourceType><source>RDNLTSNType</source><value>LecturePresentation</value></learningResourceType>
      <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
      <context><source>UKEC</source><value>further education</value></context>
      <typicalAgeRange><string language="en-GB">16-19</string></typicalAgeRange>
      <difficulty><source>LOMv1.0</source><value>medium</value></difficulty>
      <typicalLearningTime><duration>PT35M</duration></typicalLearningTime>
      <description><string language="en-GB">Set before the first lesson of the hazards unit.</string></description>
    </educational>
    <rights>
      <cost><source>LOMv1.0</source><value>no</value></cost>
      <copyrightAndOtherRestrictions><source>LOMv1.0</source><value>yes</value></copyrightAndOtherRestrictions>
      <description><string language="en-GB">CC BY 4.0: https://creativecommons.org/licenses/by/4.0/</string></description>
    </rights>
    <classification>
      <purpose><source>LOMv1.0</source><value>discipline</value></purpose>
      <taxonPath>
        <source><string language="x-none">jacs</string></source>
        <taxon><id>F000</id><entry><string language="en-GB">Physical sciences</string></entry></taxon>
        <taxon><id>F600</id><entry><string language="en-GB">Geology</string></entry></taxon>
      </taxonPath>
    </classification>
    <classification>
      <purpose><source>LOMv1.0</source><value>educational level</value></purpose>
      <taxonPath>
        <source><string language="x-none">UKEL</string></source>
        <taxon><id>ukel6</id><entry><string language="en-GB">UK Educational Level 6</string></entry></taxon>
      </taxonPath>
    </classification>
  </lom>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    <general>
      <identifier><catalog>URI</catalog><entry>https://northmoor.example/learn/eruption</entry></identifier>
      <title><string language="en-GB">Predicting an eruption</string></title>
      <language>en-GB</language>
      <description><string language="en-GB">Take charge of a volcano observatory. Read gas, tilt and tremor data, and decide when to clear the town.</string></description>
      <keyword><string language="en-GB">volcanoes</string></keyword>
      <keyword><string language="en-GB">hazards</string></keyword>
      <keyword><string language="en-GB">decision making</string></keyword>
    </general>
    <lifeCycle>
      <version><string language="en-GB">1.0</string></version>
      <status><source>LOMv1.0</source><value>final</value></status>
      <contribute>
        <role><source>LOMv1.0</source><value>author</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Samuel Okafor
N:Okafor;Samuel;;;
ORG:Northmoor College
EMAIL:okafor@northmoor.example
END:VCARD</entity>
        <date><dateTime>2021-02-01</dateTime></date>
      </contribute>
      <contribute>
        <role><source>LOMv1.0</source><value>publisher</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Northmoor College
N:;;;;
ORG:Northmoor College
EMAIL:learning@northmoor.example
END:VCARD</entity>
        <date><dateTime>2021-02-01</dateTime></date>
      </contribute>
    </lifeCycle>
    <metaMetadata>
      <identifier><catalog>URI</catalog><entry>https://northmoor.example/records/eruption</entry></identifier>
      <contribute>
        <role><source>LOMv1.0</source><value>creator</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Northmoor College
N:;;;;
ORG:Northmoor College
EMAIL:learning@northmoor.example
END:VCARD</entity>
        <date><dateTime>2021-02-01</dateTime></date>
      </contribute>
      <metadataSchema>LOMv1.0</metadataSchema>
      <metadataSchema>JORUMv1.0</metadataSchema>
      <language>en-GB</language>
    </metaMetadata>
    <technical>
      <format>text/html</format>
      <size>6400000</size>
      <location>https://northmoor.example/learn/eruption</location>
    </technical>
    <educational>
      <interactivityType><source>LOMv1.0</source><value>active</value></interactivityType>
      <learningResourceType><source>LOMv1.0</source><value>simulation</value></learningResourceType>
      <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
      <context><source>UKEC</source><value>further education</value></context>
      <typicalAgeRange><string language="en-GB">16-19</string></typicalAgeRange>
      <difficulty><source>LOMv1.0</source><value>difficult</value></difficulty>
      <typicalLearningTime><duration>PT1H</duration></typicalLearningTime>
    </educational>
    <rights>
      <cost><source>LOMv1.0</source><value>no</value></cost>
      <copyrightAndOtherRestrictions><source>LOMv1.0</source><value>yes</value></copyrightAndOtherRestrictions>
      <description><string language="en-GB">CC BY 4.0: https://creativecommons.org/licenses/by/4.0/</string></description>
    </rights>
    <relation>
      <kind><source>LOMv1.0</source><value>ispartof</value></kind>
      <resource><identifier><catalog>URI</catalog><entry>https://northmoor.example/learn/plate-tectonics</entry></identifier></resource>
    </relation>
    <classification>
      <purpose><source>LOMv1.0</source><value>discipline</value></purpose>
      <taxonPath>
        <source><string language="x-none">jacs</string></source>
        <taxon><id>F000</id><entry><string language="en-GB">Physical sciences</string></entry></taxon>
        <taxon><id>F600</id><entry><string language="en-GB">Geology</string></entry></taxon>
      </taxonPath>
    </classification>
    <classification>
      <purpose><source>LOMv1.0</source><value>educational level</value></purpose>
      <taxonPath>
        <source><string language="x-none">UKEL</string></source>
        <taxon><id>ukel6</id><entry><string language="en-GB">UK Educational Level 6</string></entry></taxon>
      </taxonPath>
    </classification>
  </lom>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    <general>
      <identifier><catalog>URI</catalog><entry>https://northmoor.example/learn/brickwork</entry></identifier>
      <title><string language="en-GB">Setting out a cavity wall</string></title>
      <language>en-GB</language>
      <description><string language="en-GB">Step-by-step photographs of setting out, the first course and wall ties, with a checklist for the workshop.</string></description>
      <keyword><string language="en-GB">bricklaying</string></keyword>
      <keyword><string language="en-GB">construction</string></keyword>
    </general>
    <lifeCycle>
      <version><string language="en-GB">1.0</string></version>
      <status><source>LOMv1.0</source><value>final</value></status>
      <contribute>
        <role><source>LOMv1.0</source><value>author</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Dawn Fletcher
N:Fletcher;Dawn;;;
ORG:Northmoor College
EMAIL:fletcher@northmoor.example
END:VCARD</entity>
        <date><dateTime>2018-09-17</dateTime></date>
      </contribute>
      <contribute>
        <role><source>LOMv1.0</source><value>publisher</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Northmoor College
N:;;;;
ORG:Northmoor College
EMAIL:learning@northmoor.example
END:VCARD</entity>
        <date><dateTime>2018-09-17</dateTime></date>
      </contribute>
    </lifeCycle>
    <metaMetadata>
      <identifier><catalog>URI</catalog><entry>https://northmoor.example/records/brickwork</entry></identifier>
      <contribute>
        <role><source>LOMv1.0</source><value>creator</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Northmoor College
N:;;;;
ORG:Northmoor College
EMAIL:learning@northmoor.example
END:VCARD</entity>
        <date><dateTime>2018-09-17</dateTime></date>
      </contribute>
      <metadataSchema>LOMv1.0</metadataSchema>
      <metadataSchema>JORUMv1.0</metadataSchema>
      <language>en-GB</language>
    </metaMetadata>
    <technical>
      <format>application/pdf</format>
      <size>8700000</size>
      <location>https://northmoor.example/learn/brickwork</location>
    </technical>
    <educational>
      <learningResourceType><source>RDNLTSNType</source><value>Demonstration</value></learningResourceType>
      <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
      <context><source>UKEC</source><value>vocational training</value></context>
      <typicalAgeRange><string language="en-GB">16-</string></typicalAgeRange>
      <difficulty><source>LOMv1.0</source><value>easy</value></difficulty>
      <typicalLearningTime><duration>PT2H</duration></typicalLearningTime>
    </educational>
    <rights>
      <cost><source>LOMv1.0</source><value>no</value></cost>
      <copyrightAndOtherRestrictions><source>LOMv1.0</source><value>yes</value></copyrightAndOtherRestrictions>
      <description><string language="en-GB">CC BY 4.0: https://creativecommons.org/licenses/by/4.0/</string></description>
    </rights>
    <classification>
      <purpose><source>LOMv1.0</source><value>discipline</value></purpose>
      <taxonPath>
        <source><string language="x-none">jacs</string></source>
        <taxon><id>K000</id><entry><string language="en-GB">Architecture, building and planning</string></entry></taxon>
        <taxon><id>K200</id><entry><string language="en-GB">Building</string></entry></taxon>
      </taxonPath>
    </classification>
    <classification>
      <purpose><source>LOMv1.0</source><value>educational level</value></purpose>
      <taxonPath>
        <source><string language="x-none">UKEL</string></source>
        <taxon><id>ukel4</id><entry><string language="en-GB">UK Educational Level 4</string></entry></taxon>
      </taxonPath>
    </classification>
  </lom>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    <general>
      <identifier><catalog>URI</catalog><entry>https://northmoor.example/learn/food-hygiene</entry></identifier>
      <title><string language="en-GB">Food hygiene: test yourself</string></title>
      <language>en-GB</language>
      <description><string language="en-GB">Thirty questions on storage, temperatures and allergens, each with an explanation of the right answer.</string></description>
      <keyword><string language="en-GB">food safety</string></keyword>
      <keyword><string language="en-GB">catering</string></keyword>
    </general>
    <lifeCycle>
      <version><string language="en-GB">1.0</string></version>
      <status><source>LOMv1.0</source><value>final</value></status>
      <contribute>
        <role><source>LOMv1.0</source><value>author</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Dawn Fletcher
N:Fletcher;Dawn;;;
ORG:Northmoor College
EMAIL:fletcher@northmoor.example
END:VCARD</entity>
        <date><dateTime>2022-08-30</dateTime></date>
      </contribute>
      <contribute>
        <role><source>LOMv1.0</source><value>publisher</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Northmoor College
N:;;;;
ORG:Northmoor College
EMAIL:learning@northmoor.example
END:VCARD</entity>
        <date><dateTime>2022-08-30</dateTime></date>
      </contribute>
    </lifeCycle>
    <metaMetadata>
      <identifier><catalog>URI</catalog><entry>https://northmoor.example/records/food-hygiene</entry></identifier>
      <contribute>
        <role><source>LOMv1.0</source><value>creator</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Northmoor College
N:;;;;
ORG:Northmoor College
EMAIL:learning@northmoor.example
END:VCARD</entity>
        <date><dateTime>2022-08-30</dateTime></date>
      </contribute>
      <metadataSchema>LOMv1.0</metadataSchema>
      <metadataSchema>JORUMv1.0</metadataSchema>
      <language>en-GB</language>
    </metaMetadata>
    <technical>
      <format>text/html</format>
      <location>https://northmoor.example/learn/food-hygiene</location>
    </technical>
    <educational>
      <interactivityType><source>LOMv1.0</source><value>active</value></interactivityType>
      <learningResourceType><source>LOMv1.0</source><value>Self Assessment</value></learningResourceType>
      <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
      <context><source>UKEC</source><value>further education</value></context>
      <typicalAgeRange><string language="en-GB">16-</string></typicalAgeRange>
      <difficulty><source>LOMv1.0</source><value>easy</value></difficulty>
      <typicalLearningTime><duration>PT20M</duration></typicalLearningTime>
    </educational>
    <rights>
      <cost><source>LOMv1.0</source><value>no</value></cost>
      <copyrightAndOtherRestrictions><source>LOMv1.0</source><value>yes</value></copyrightAndOtherRestrictions>
      <description><string language="en-GB">CC BY 4.0: https://creativecommons.org/licenses/by/4.0/</string></description>
    </rights>
    <classification>
      <purpose><source>LOMv1.0</source><value>discipline</value></purpose>
      <taxonPath>
        <source><string language="x-none">ldcs</string></source>
        <taxon><id>N</id><entry><string language="en-GB">Catering / Food / Leisure Services / Tourism</string></entry></taxon>
      </taxonPath>
    </classification>
    <classification>
      <purpose><source>LOMv1.0</source><value>educational level</value></purpose>
      <taxonPath>
        <source><string language="x-none">UKEL</string></source>
        <taxon><id>ukel4</id><entry><string language="en-GB">UK Educational Level 4</string></entry></taxon>
      </taxonPath>
    </classification>
  </lom>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    <general>
      <identifier><catalog>URI</catalog><entry>https://northmoor.example/learn/cpp</entry></identifier>
      <title><string language="en-GB">Pointers in C++</string></title>
      <language>en-GB</language>
      <description><string language="en-GB">Worked examples of pointers and references, each with a diagram of memory before and after.</string></description>
      <keyword><string language="en-GB">C++</string></keyword>
      <keyword><string language="en-GB">programming</string></keyword>
    </general>
    <lifeCycle>
      <version><string language="en-GB">1.0</string></version>
      <status><source>LOMv1.0</source><value>final</value></status>
      <contribute>
        <role><source>LOMv1.0</source><value>author</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Li Wen
N:Wen;Li;;;
ORG:Northmoor College
EMAIL:wen@northmoor.example
END:VCARD</entity>
        <date><dateTime>2023-11-06</dateTime></date>
      </contribute>
      <contribute>
        <role><source>LOMv1.0</source><value>publisher</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Northmoor College
N:;;;;
ORG:Northmoor College
EMAIL:learning@northmoor.example
END:VCARD</entity>
        <date><dateTime>2023-11-06</dateTime></date>
      </contribute>
    </lifeCycle>
    <metaMetadata>
      <identifier><catalog>URI</catalog><entry>https://northmoor.example/records/cpp</entry></identifier>
      <contribute>
        <role><source>LOMv1.0</source><value>creator</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Northmoor College
N:;;;;
ORG:Northmoor College
EMAIL:learning@northmoor.example
END:VCARD</entity>
        <date><dateTime>2023-11-06</dateTime></date>
      </contribute>
      <metadataSchema>LOMv1.0</metadataSchema>
      <metadataSchema>JORUMv1.0</metadataSchema>
      <language>en-GB</language>
    </metaMetadata>
    <technical>
      <format>text/html</format>
      <location>https://northmoor.example/learn/cpp</location>
    </technical>
    <educational>
      <learningResourceType><source>RDNLTSNType</source><value>WorkedExample</value></learningResourceType>
      <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
      <context><source>UKEC</source><value>further education</value></context>
      <typicalAgeRange><string language="en-GB">17-</string></typicalAgeRange>
      <difficulty><source>LOMv1.0</source><value>difficult</value></difficulty>
      <typicalLearningTime><duration>P90M</duration></typicalLearningTime>
    </educational>
    <rights>
      <cost><source>LOMv1.0</source><value>no</value></cost>
      <copyrightAndOtherRestrictions><source>LOMv1.0</source><value>yes</value></copyrightAndOtherRestrictions>
      <description><string language="en-GB">CC BY 4.0: https://creativecommons.org/licenses/by/4.0/</string></description>
    </rights>
    <classification>
      <purpose><source>LOMv1.0</source><value>discipline</value></purpose>
      <taxonPath>
        <source><string language="x-none">jacs</string></source>
        <taxon><id>I000</id><entry><string language="en-GB">Computer sciences</string></entry></taxon>
        <taxon><id>I300</id><entry><string language="en-GB">Software engineering</string></entry></taxon>
      </taxonPath>
    </classification>
    <classification>
      <purpose><source>LOMv1.0</source><value>educational level</value></purpose>
      <taxonPath>
        <source><string language="x-none">UKEL</string></source>
        <taxon><id>ukel7</id><entry><string language="en-GB">UK Educational Level 7</string></entry></taxon>
      </taxonPath>
    </classification>
  </lom>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    <general>
      <identifier><catalog>Catalog</catalog><entry>1</entry></identifier>
      <title><string language="en-GB">Library induction</string></title>
      <language>en-GB</language>
      <description><string language="en-GB">Library induction</string></description>
    </general>
    <lifeCycle>
      <version><string language="en-GB">1.0</string></version>
      <status><source>LOMv1.0</source><value>final</value></status>
      <contribute>
        <role><source>LOMv1.0</source><value>publisher</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Northmoor College
N:;;;;
ORG:Northmoor College
EMAIL:learning@northmoor.example
END:VCARD</entity>
        <date><dateTime>2015-09</dateTime></date>
      </contribute>
    </lifeCycle>
    <technical>
      <format>application/vnd.ms-powerpoint</format>
      <location>https://northmoor.example/learn/induction</location>
    </technical>
    <educational>
      <learningResourceType><source>LOMv1.0</source><value>slide</value></learningResourceType>
      <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
      <context><source>UKEC</source><value>further education</value></context>
    </educational>
  </lom>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    <general>
      <identifier><catalog>Catalog</catalog><entry>1</entry></identifier>
      <title><string language="en-GB">Referencing without tears</string></title>
      <language>en-GB</language>
      <description><string language="en-GB">How to cite books, articles and web pages in the Harvard style, with &lt;b&gt;ten examples&lt;/b&gt; to correct.</string></description>
      <keyword><string language="en-GB">study skills</string></keyword>
      <keyword><string language="en-GB">referencing</string></keyword>
      <keyword><string language="en-GB">study skills</string></keyword>
    </general>
    <lifeCycle>
      <version><string language="en-GB">1.0</string></version>
      <status><source>LOMv1.0</source><value>final</value></status>
      <contribute>
        <role><source>LOMv1.0</source><value>author</value></role>
        <entity>Li Wen</entity>
        <date><dateTime>2015-09</dateTime></date>
      </contribute>
    </lifeCycle>
    <technical>
      <format>application/pdf</format>
      <location>https://northmoor.example/learn/referencing</location>
    </technical>
    <educational>
      <learningResourceType><source>LOMv1.0</source><value>exercise</value></learningResourceType>
      <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
      <context><source>UKEC</source><value>further education</value></context>
      <typicalAgeRange><string language="en-GB">16-</string></typicalAgeRange>
    </educational>
    <rights>
      <cost><source>LOMv1.0</source><value>no</value></cost>
      <copyrightAndOtherRestrictions><source>LOMv1.0</source><value>yes</value></copyrightAndOtherRestrictions>
      <description><string language="en-GB">CC BY 4.0: https://creativecommons.org/licenses/by/4.0/</string></description>
    </rights>
  </lom>
</records>
