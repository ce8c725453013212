<?xml version="1.0" encoding="UTF-8"?>
<!-- Made up for lomcat: the people, institutions and resources do not exist. Written for the MLA profile; some have faults. -->
<records>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    <general>
      <identifier><catalog>URI</catalog><entry>https://kelderby.example/learn/roman-kitchen</entry></identifier>
      <title><string language="en-GB">Inside a Roman kitchen</string></title>
      <language>en-GB</language>
      <description><string language="en-GB">Handle replica pots, grind spices and plan a dinner from the food found at the Kelderby villa.</string></description>
      <keyword><string language="en-GB">Romans</string></keyword>
      <keyword><string language="en-GB">food</string></keyword>
      <keyword><string language="en-GB">archaeology</string></keyword>
    </general>
    <lifeCycle>
      <contribute>
        <role><source>LOMv1.0</source><value>author</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Priya Nair
N:Nair;Priya;;;
ORG:Kelderby Museum
EMAIL:nair@kelderby.example
END:VCARD</entity>
        <date><dateTime>2019-09-02</dateTime></date>
      </contribute>
      <contribute>
        <role><source>LOMv1.0</source><value>publisher</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Kelderby Museum
N:;;;;
ORG:Kelderby Museum
EMAIL:learning@kelderby.example
END:VCARD</entity>
        <date><dateTime>2019-09-02</dateTime></date>
      </contribute>
    </lifeCycle>
    <metaMetadata>
      <identifier><catalog>KELD</catalog><entry>roman-kitchen</entry></identifier>
      <contribute>
        <role><source>LREv3.0</source><value>creator</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Kelderby Museum
N:;;;;
ORG:Kelderby Museum
EMAIL:learning@kelderby.example
END:VCARD</entity>
        <date><dateTime>2019-09-02</dateTime></date>
      </contribute>
      <metadataSchema>MLA v1.0</metadataSchema>
      <language>en-GB</language>
    </metaMetadata>
    <technical>
      <format>application/pdf</format>
      <size>3100000</size>
      <location>https://kelderby.example/learn/roman-kitchen</location>
    </technical>
    <educational>
      <learningResourceType><source>Celebrate v1.0</source><value>information resource</value></learningResourceType>
      <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
      <context><source>UKEC</source><value>primary education</value></context>
      <typicalAgeRange><string language="en-GB">7-9</string></typicalAgeRange>
      <difficulty><source>LOMv1.0</source><value>easy</value></difficulty>
      <typicalLearningTime><duration>PT45M</duration></typicalLearningTime>
    </educational>
    <rights>
      <cost><source>LOMv1.0</source><value>no</value></cost>
      <copyrightAndOtherRestrictions><source>LOMv1.0</source><value>yes</value></copyrightAndOtherRestrictions>
      <description><string language="en-GB">CC BY 4.0: https://creativecommons.org/licenses/by/4.0/</string></description>
    </rights>
    <annotation>
      <entity>BEGIN:VCARD
VERSION:3.0
FN:Tom Ashworth
N:Ashworth;Tom;;;
ORG:Kelderby Primary School
EMAIL:ashworth@kelderby.example
END:VCARD</entity>
      <date><dateTime>2023-06-20</dateTime></date>
      <description><string language="en-GB">My class still talks about the fish sauce. Allow extra time for the handling table.</string></description>
    </annotation>
    <classification>
      <purpose><source>LOMv1.0</source><value>discipline</value></purpose>
      <taxonPath>
        <source><string language="x-none">Teaching Subject</string></source>
        <taxon><id>history</id><entry><string language="en-GB">History</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">Low Level Specifiers</string></source>
        <taxon><id>roman-britain</id><entry><string language="en-GB">Roman Britain</string></entry></taxon>
      </taxonPath>
    </classification>
    <classification>
      <purpose><source>LOMv1.0</source><value>educational level</value></purpose>
      <taxonPath>
        <source><string language="x-none">Key Stage</string></source>
        <taxon><id>KS2</id><entry><string language="en-GB">Key Stage 2</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">School Year</string></source>
        <taxon><id>Y4</id><entry><string language="en-GB">Year 4</string></entry></taxon>
      </taxonPath>
    </classification>
  </lom>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    <general>
      <identifier><catalog>URI</catalog><entry>https://kelderby.example/learn/roman-coins</entry></identifier>
      <title><string language="en-GB">Reading Roman coins</string></title>
      <language>en-GB</language>
      <description><string language="en-GB">Work out who is on a coin, when it was struck and what it would have bought.</string></description>
      <keyword><string language="en-GB">Romans</string></keyword>
      <keyword><string language="en-GB">coins</string></keyword>
      <keyword><string language="en-GB">money</string></keyword>
    </general>
    <lifeCycle>
      <contribute>
        <role><source>LOMv1.0</source><value>author</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Owen Pryce
N:Pryce;Owen;;;
ORG:Kelderby Museum
EMAIL:pryce@kelderby.example
END:VCARD</entity>
        <date><dateTime>2020-01-15</dateTime></date>
      </contribute>
      <contribute>
        <role><source>LOMv1.0</source><value>publisher</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Kelderby Museum
N:;;;;
ORG:Kelderby Museum
EMAIL:learning@kelderby.example
END:VCARD</entity>
        <date><dateTime>2020-01-15</dateTime></date>
      </contribute>
    </lifeCycle>
    <metaMetadata>
      <identifier><catalog>KELD</catalog><entry>roman-coins</entry></identifier>
      <contribute>
        <role><source>LREv3.0</source><value>creator</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Kelderby Museum
N:;;;;
ORG:Kelderby Museum
EMAIL:learning@kelderby.example
END:VCARD</entity>
        <date><dateTime>2020-01-15</dateTime></date>
      </contribute>
      <metadataSchema>MLA v1.0</metadataSchema>
      <language>en-GB</language>
    </metaMetadata>
    <technical>
      <format>application/pdf</format>
      <size>1800000</size>
      <location>https://kelderby.example/learn/roman-coins</location>
    </technical>
    <educational>
      <learningResourceType><source>LOMv1.0</source><value>exercise</value></learningResourceType>
      <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
      <context><source>UKEC</source><value>primary education</value></context>
      <typicalAgeRange><string language="en-GB">8-11</string></typicalAgeRange>
      <difficulty><source>LOMv1.0</source><value>medium</value></difficulty>
      <typicalLearningTime><duration>PT30M</duration></typicalLearningTime>
    </educational>
    <rights>
      <cost><source>LOMv1.0</source><value>no</value></cost>
      <copyrightAndOtherRestrictions><source>LOMv1.0</source><value>yes</value></copyrightAndOtherRestrictions>
      <description><string language="en-GB">CC BY 4.0: https://creativecommons.org/licenses/by/4.0/</string></description>
    </rights>
    <classification>
      <purpose><source>LOMv1.0</source><value>discipline</value></purpose>
      <taxonPath>
        <source><string language="x-none">Teaching Subject</string></source>
        <taxon><id>history</id><entry><string language="en-GB">History</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">Low Level Specifiers</string></source>
        <taxon><id>roman-britain</id><entry><string language="en-GB">Roman Britain</string></entry></taxon>
      </taxonPath>
    </classification>
    <classification>
      <purpose><source>LOMv1.0</source><value>educational level</value></purpose>
      <taxonPath>
        <source><string language="x-none">Key Stage</string></source>
        <taxon><id>KS2</id><entry><string language="en-GB">Key Stage 2</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">School Year</string></source>
        <taxon><id>Y5</id><entry><string language="en-GB">Year 5</string></entry></taxon>
      </taxonPath>
    </classification>
  </lom>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    <general>
      <identifier><catalog>URI</catalog><entry>https://kelderby.example/learn/mosaic</entry></identifier>
      <title><string language="en-GB">Design a Roman mosaic</string></title>
      <language>en-GB</language>
      <description><string language="en-GB">Find the symmetry in the villa floor, then design a border of your own on squared paper.</string></description>
      <keyword><string language="en-GB">Romans</string></keyword>
      <keyword><string language="en-GB">mosaics</string></keyword>
      <keyword><string language="en-GB">symmetry</string></keyword>
    </general>
    <lifeCycle>
      <contribute>
        <role><source>LOMv1.0</source><value>author</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Priya Nair
N:Nair;Priya;;;
ORG:Kelderby Museum
EMAIL:nair@kelderby.example
END:VCARD</entity>
        <date><dateTime>2020-05-11</dateTime></date>
      </contribute>
      <contribute>
        <role><source>LOMv1.0</source><value>publisher</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Kelderby Museum
N:;;;;
ORG:Kelderby Museum
EMAIL:learning@kelderby.example
END:VCARD</entity>
        <date><dateTime>2020-05-11</dateTime></date>
      </contribute>
    </lifeCycle>
    <metaMetadata>
      <identifier><catalog>KELD</catalog><entry>mosaic</entry></identifier>
      <contribute>
        <role><source>LREv3.0</source><value>creator</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Kelderby Museum
N:;;;;
ORG:Kelderby Museum
EMAIL:learning@kelderby.example
END:VCARD</entity>
        <date><dateTime>2020-05-11</dateTime></date>
      </contribute>
      <metadataSchema>MLA v1.0</metadataSchema>
      <language>en-GB</language>
    </metaMetadata>
    <technical>
      <format>text/html</format>
      <location>https://kelderby.example/learn/mosaic</location>
    </technical>
    <educational>
      <interactivityType><source>LOMv1.0</source><value>active</value></interactivityType>
      <learningResourceType><source>LOMv1.0</source><value>simulation</value></learningResourceType>
      <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
      <context><source>UKEC</source><value>primary education</value></context>
      <typicalAgeRange><string language="en-GB">7 to 11</string></typicalAgeRange>
      <difficulty><source>LOMv1.0</source><value>easy</value></difficulty>
      <typicalLearningTime><duration>1 hour</duration></typicalLearningTime>
    </educational>
    <rights>
      <cost><source>LOMv1.0</source><value>no</value></cost>
      <copyrightAndOtherRestrictions><source>LOMv1.0</source><value>yes</value></copyrightAndOtherRestrictions>
      <description><string language="en-GB">CC BY 4.0: https://creativecommons.org/licenses/by/4.0/</string></description>
    </rights>
    <classification>
      <purpose><source>LOMv1.0</source><value>discipline</value></purpose>
      <taxonPath>
        <source><string language="x-none">Teaching Subject</string></source>
        <taxon><id>art-and-design</id><entry><string language="en-GB">Art and Design</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">Low Level Specifiers</string></source>
        <taxon><id>pattern</id><entry><string language="en-GB">Pattern</string></entry></taxon>
      </taxonPath>
    </classification>
    <classification>
      <purpose><source>LOMv1.0</source><value>educational level</value></purpose>
      <taxonPath>
        <source><string language="x-none">Key Stage</string></source>
        <taxon><id>KS2</id><entry><string language="en-GB">Key Stage 2</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">School Year</string></source>
        <taxon><id>Y3</id><entry><string language="en-GB">Year 3</string></entry></taxon>
      </taxonPath>
    </classification>
  </lom>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    <general>
      <identifier><catalog>URI</catalog><entry>https://kelderby.example/learn/washday</entry></identifier>
      <title><string language="en-GB">Victorian washday</string></title>
      <language>en-GB</language>
      <description><string language="en-GB">A film of one Monday in 1890, from filling the copper to heating the flat irons, with questions to talk about.</string></description>
      <keyword><string language="en-GB">Victorians</string></keyword>
      <keyword><string language="en-GB">homes</string></keyword>
      <keyword><string language="en-GB">work</string></keyword>
    </general>
    <lifeCycle>
      <contribute>
        <role><source>LOMv1.0</source><value>author</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Owen Pryce
N:Pryce;Owen;;;
ORG:Kelderby Museum
EMAIL:pryce@kelderby.example
END:VCARD</entity>
        <date><dateTime>2018-11-05</dateTime></date>
      </contribute>
      <contribute>
        <role><source>LOMv1.0</source><value>publisher</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Kelderby Museum
N:;;;;
ORG:Kelderby Museum
EMAIL:learning@kelderby.example
END:VCARD</entity>
        <date><dateTime>2018-11-05</dateTime></date>
      </contribute>
    </lifeCycle>
    <metaMetadata>
      <identifier><catalog>KELD</catalog><entry>washday</entry></identifier>
      <contribute>
        <role><source>LREv3.0</source><value>creator</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Kelderby Museum
N:;;;;
ORG:Kelderby Museum
EMAIL:learning@kelderby.example
END:VCARD</entity>
        <date><dateTime>2018-11-05</dateTime></date>
      </contribute>
      <metadataSchema>MLA v1.0</metadataSchema>
      <language>en-GB</language>
    </metaMetadata>
    <technical>
      <format>video/mp4</format>
      <size>148000000</size>
      <location>https://kelderby.example/learn/washday</location>
    </technical>
    <educational>
      <interactivityType><source>LOMv1.0</source><value>expositive</value></interactivityType>
      <learningResourceType><source>Celebrate v1.0</source><value>information resource</value></learningResourceType>
      <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
      <context><source>UKEC</source><value>primary education</value></context>
      <typicalAgeRange><string language="en-GB">5-7</string></typicalAgeRange>
      <difficulty><source>LOMv1.0</source><value>very easy</value></difficulty>
      <typicalLearningTime><duration>PT12M</duration></typicalLearningTime>
    </educational>
    <rights>
      <cost><source>LOMv1.0</source><value>no</value></cost>
      <copyrightAndOtherRestrictions><source>LOMv1.0</source><value>yes</value></copyrightAndOtherRestrictions>
      <description><string language="en-GB">CC BY 4.0: https://creativecommons.org/licenses/by/4.0/</string></description>
    </rights>
    <classification>
      <purpose><source>LOMv1.0</source><value>discipline</value></purpose>
      <taxonPath>
        <source><string language="x-none">Teaching Subject</string></source>
        <taxon><id>history</id><entry><string language="en-GB">History</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">Low Level Specifiers</string></source>
        <taxon><id>homes-in-the-past</id><entry><string language="en-GB">Homes in the past</string></entry></taxon>
      </taxonPath>
    </classification>
    <classification>
      <purpose><source>LOMv1.0</source><value>educational level</value></purpose>
      <taxonPath>
        <source><string language="x-none">Key Stage</string></source>
        <taxon><id>KS1</id><entry><string language="en-GB">Key Stage 1</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">School Year</string></source>
        <taxon><id>Y2</id><entry><string language="en-GB">Year 2</string></entry></taxon>
      </taxonPath>
    </classification>
  </lom>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    <general>
      <identifier><catalog>URI</catalog><entry>https://kelderby.example/learn/fossils</entry></identifier>
      <title><string language="en-GB">Fossil detectives</string></title>
      <language>en-GB</language>
      <description><string language="en-GB">Sort twelve fossils from the local limestone with a branching key, and picture the sea that they lived in.</string></description>
      <keyword><string language="en-GB">fossils</string></keyword>
      <keyword><string language="en-GB">rocks</string></keyword>
      <keyword><string language="en-GB">classification</string></keyword>
    </general>
    <lifeCycle>
      <contribute>
        <role><source>LOMv1.0</source><value>author</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Hana Kowalska
N:Kowalska;Hana;;;
ORG:Kelderby Museum
EMAIL:kowalska@kelderby.example
END:VCARD</entity>
        <date><dateTime>2022-02-21</dateTime></date>
      </contribute>
      <contribute>
        <role><source>LOMv1.0</source><value>publisher</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Kelderby Museum
N:;;;;
ORG:Kelderby Museum
EMAIL:learning@kelderby.example
END:VCARD</entity>
        <date><dateTime>2022-02-21</dateTime></date>
      </contribute>
    </lifeCycle>
    <metaMetadata>
      <identifier><catalog>KELD</catalog><entry>fossils</entry></identifier>
      <contribute>
        <role><source>LREv3.0</source><value>creator</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Kelderby Museum
N:;;;;
ORG:Kelderby Museum
EMAIL:learning@kelderby.example
END:VCARD</entity>
        <date><dateTime>2022-02-21</dateTime></date>
      </contribute>
      <metadataSchema>MLA v1.0</metadataSchema>
      <language>en-GB</language>
    </metaMetadata>
    <technical>
      <format>application/pdf</format>
      <size>5600000</size>
      <location>https://kelderby.example/learn/fossils</location>
    </technical>
    <educational>
      <learningResourceType><source>LOMv1.0</source><value>experiment</value></learningResourceType>
      <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
      <context><source>UKEC</source><value>primary education</value></context>
      <typicalAgeRange><string language="en-GB">7-9</string></typicalAgeRange>
      <difficulty><source>LOMv1.0</source><value>easy</value></difficulty>
      <typicalLearningTime><duration>PT50M</duration></typicalLearningTime>
    </educational>
    <rights>
      <cost><source>LOMv1.0</source><value>no</value></cost>
      <copyrightAndOtherRestrictions><source>LOMv1.0</source><value>yes</value></copyrightAndOtherRestrictions>
      <description><string language="en-GB">CC BY 4.0: https://creativecommons.org/licenses/by/4.0/</string></description>
    </rights>
    <classification>
      <purpose><source>LOMv1.0</source><value>discipline</value></purpose>
      <taxonPath>
        <source><string language="x-none">Teaching Subject</string></source>
        <taxon><id>science</id><entry><string language="en-GB">Science</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">Low Level Specifiers</string></source>
        <taxon><id>rocks</id><entry><string language="en-GB">Rocks</string></entry></taxon>
      </taxonPath>
    </classification>
    <classification>
      <purpose><source>LOMv1.0</source><value>educational level</value></purpose>
      <taxonPath>
        <source><string language="x-none">Key Stage</string></source>
        <taxon><id>KS2</id><entry><string language="en-GB">Key Stage 2</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">School Year</string></source>
        <taxon><id>Y3</id><entry><string language="en-GB">Year 3</string></entry></taxon>
      </taxonPath>
    </classification>
    <visit xmlns="https://kelderby.example/ns"><gallery>Earth Room</gallery><groupSize>30</groupSize></visit>
  </lom>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    <general>
      <identifier><catalog>URI</catalog><entry>https://kelderby.example/learn/evacuees</entry></identifier>
      <title><string language="en-GB">Letters from an evacuee</string></title>
      <language>en-GB</language>
      <keyword><string language="en-GB">Second World War</string></keyword>
      <keyword><string language="en-GB">letters</string></keyword>
    </general>
    <lifeCycle>
      <contribute>
        <role><source>LOMv1.0</source><value>author</value></role>
        <entity>Owen Pryce</entity>
        <date><dateTime>03/04/2017</dateTime></date>
      </contribute>
      <contribute>
        <role><source>LOMv1.0</source><value>publisher</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Kelderby Museum
N:;;;;
ORG:Kelderby Museum
EMAIL:learning@kelderby.example
END:VCARD</entity>
        <date><dateTime>2017</dateTime></date>
      </contribute>
    </lifeCycle>
    <metaMetadata>
      <identifier><catalog>KELD</catalog><entry>evacuees</entry></identifier>
      <contribute>
        <role><source>LREv3.0</source><value>creator</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Kelderby Museum
N:;;;;
ORG:Kelderby Museum
EMAIL:learning@kelderby.example
END:VCARD</entity>
        <date><dateTime>2017</dateTime></date>
      </contribute>
      <metadataSchema>MLA v1.0</metadataSchema>
      <language>en-GB</language>
    </metaMetadata>
    <technical>
      <format>application/pdf</format>
      <location>https://kelderby.example/learn/evacuees</location>
    </technical>
    <educational>
      <learningResourceType><source>LOMv1.0</source><value>narrative text</value></learningResourceType>
      <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
      <context><source>UKEC</source><value>primary education</value></context>
      <typicalAgeRange><string language="en-GB">9-11</string></typicalAgeRange>
    </educational>
    <rights>
      <cost><source>LOMv1.0</source><value>no</value></cost>
      <copyrightAndOtherRestrictions><source>LOMv1.0</source><value>yes</value></copyrightAndOtherRestrictions>
      <description><string language="en-GB">CC BY 4.0: https://creativecommons.org/licenses/by/4.0/</string></description>
    </rights>
    <classification>
      <purpose><source>LOMv1.0</source><value>discipline</value></purpose>
      <taxonPath>
        <source><string language="x-none">Teaching Subject</string></source>
        <taxon><id>history</id><entry><string language="en-GB">History</string></entry></taxon>
      </taxonPath>
    </classification>
    <classification>
      <purpose><source>LOMv1.0</source><value>educational level</value></purpose>
      <taxonPath>
        <source><string language="x-none">Key Stage</string></source>
        <taxon><id>KS2</id><entry><string language="en-GB">Key Stage 2</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">School Year</string></source>
        <taxon><id>Y6</id><entry><string language="en-GB">Year 6</string></entry></taxon>
      </taxonPath>
    </classification>
  </lom>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    <general>
      <identifier><catalog>URI</catalog><entry>https://kelderby.example/learn/volcano-box</entry></identifier>
      <title><string language="en-GB">Volcano in a box</string></title>
      <language>en-GB</language>
      <description><string language="en-GB">Pumice, ash and lava from the loans collection, with notes on what each tells us about an eruption.</string></description>
      <keyword><string language="en-GB">volcanoes</string></keyword>
      <keyword><string language="en-GB">rocks</string></keyword>
    </general>
    <lifeCycle>
      <contribute>
        <role><source>LOMv1.0</source><value>author</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Hana Kowalska
N:Kowalska;Hana;;;
ORG:Kelderby Museum
EMAIL:kowalska@kelderby.example
END:VCARD</entity>
        <date><dateTime>2021-10-04</dateTime></date>
      </contribute>
      <contribute>
        <role><source>LOMv1.0</source><value>publisher</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Kelderby Museum
N:;;;;
ORG:Kelderby Museum
EMAIL:learning@kelderby.example
END:VCARD</entity>
        <date><dateTime>2021-10-04</dateTime></date>
      </contribute>
    </lifeCycle>
    <metaMetadata>
      <identifier><catalog>KELD</catalog><entry>volcano-box</entry></identifier>
      <contribute>
        <role><source>LREv3.0</source><value>creator</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Kelderby Museum
N:;;;;
ORG:Kelderby Museum
EMAIL:learning@kelderby.example
END:VCARD</entity>
        <date><dateTime>2021-10-04</dateTime></date>
      </contribute>
      <metadataSchema>MLA v1.0</metadataSchema>
      <language>en-GB</language>
    </metaMetadata>
    <technical>
      <format>non-digital</format>
      <location>https://kelderby.example/learn/volcano-box</location>
    </technical>
    <educational>
      <learningResourceType><source>LOMv1.0</source><value>experimant</value></learningResourceType>
      <intendedEndUserRole><source>LOMv1.0</source><value>teacher</value></intendedEndUserRole>
      <context><source>UKEC</source><value>primary education</value></context>
      <typicalAgeRange><string language="en-GB">7-11</string></typicalAgeRange>
    </educational>
    <rights>
      <cost><source>LOMv1.0</source><value>yes</value></cost>
      <copyrightAndOtherRestrictions><source>LOMv1.0</source><value>yes</value></copyrightAndOtherRestrictions>
      <description><string language="en-GB">Lent to schools for half a term at £15.</string></description>
    </rights>
    <classification>
      <purpose><source>LOMv1.0</source><value>discipline</value></purpose>
      <taxonPath>
        <source><string language="x-none">Teaching Subject</string></source>
        <taxon><id>geography</id><entry><string language="en-GB">Geography</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">Low Level Specifiers</string></source>
        <taxon><id>volcanoes-and-earthquakes</id><entry><string language="en-GB">Volcanoes and earthquakes</string></entry></taxon>
      </taxonPath>
    </classification>
    <classification>
      <purpose><source>LOMv1.0</source><value>educational level</value></purpose>
      <taxonPath>
        <source><string language="x-none">Key Stage</string></source>
        <taxon><id>KS2</id><entry><string language="en-GB">Key Stage 2</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">School Year</string></source>
        <taxon><id>Y4</id><entry><string language="en-GB">Year 4</string></entry></taxon>
      </taxonPath>
    </classification>
  </lom>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    <general>
      <identifier><catalog>URI</catalog><entry>https://kelderby.example/learn/toys</entry></identifier>
      <title><string language="en-GB">toys_worksheet_FINAL2.pdf</string></title>
      <language>en-GB</language>
      <description><string language="en-GB">Compare toys from 1900, 1950 and today.</string></description>
    </general>
    <lifeCycle>
      <contribute>
        <role><source>LOMv1.0</source><value>publisher</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Kelderby Museum
N:;;;;
ORG:Kelderby Museum
EMAIL:learning@kelderby.example
END:VCARD</entity>
        <date><dateTime>2016</dateTime></date>
      </contribute>
    </lifeCycle>
    <metaMetadata>
      <identifier><catalog>KELD</catalog><entry>toys</entry></identifier>
      <contribute>
        <role><source>LREv3.0</source><value>creator</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Kelderby Museum
N:;;;;
ORG:Kelderby Museum
EMAIL:learning@kelderby.example
END:VCARD</entity>
        <date><dateTime>2016</dateTime></date>
      </contribute>
      <metadataSchema>MLA v1.0</metadataSchema>
      <language>en-GB</language>
    </metaMetadata>
    <technical>
      <format>application/pdf</format>
      <size>420000</size>
      <location>https://kelderby.example/learn/toys</location>
    </technical>
    <educational>
      <learningResourceType><source>LOMv1.0</source><value>exercise</value></learningResourceType>
      <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
      <context><source>UKEC</source><value>primary education</value></context>
      <typicalAgeRange><string language="en-GB">5-6</string></typicalAgeRange>
    </educational>
    <classification>
      <purpose><source>LOMv1.0</source><value>discipline</value></purpose>
      <taxonPath>
        <source><string language="x-none">Teaching Subject</string></source>
        <taxon><id>history</id><entry><string language="en-GB">History</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">Low Level Specifiers</string></source>
        <taxon><id>toys</id><entry><string language="en-GB">Toys</string></entry></taxon>
      </taxonPath>
    </classification>
    <classification>
      <purpose><source>LOMv1.0</source><value>educational level</value></purpose>
      <taxonPath>
        <source><string language="x-none">Key Stage</string></source>
        <taxon><id>KS1</id><entry><string language="en-GB">Key Stage 1</string></entry></taxon>
      </taxonPath>
    </classification>
  </lom>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    <general>
      <identifier><catalog>URI</catalog><entry>https://harbourside.example/learn/navigation</entry></identifier>
      <title><string language="en-GB">Finding longitude</string></title>
      <language>en-GB</language>
      <description><string language="en-GB">Use a ship's log and two clocks to fix a position at sea, as navigators did after 1770.</string></description>
      <keyword><string language="en-GB">navigation</string></keyword>
      <keyword><string language="en-GB">time</string></keyword>
      <keyword><string language="en-GB">angles</string></keyword>
    </general>
    <lifeCycle>
      <contribute>
        <role><source>LOMv1.0</source><value>author</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Marcus Bell
N:Bell;Marcus;;;
ORG:Harbourside Maritime Trust
EMAIL:bell@harbourside.example
END:VCARD</entity>
        <date><dateTime>2021-06-07</dateTime></date>
      </contribute>
      <contribute>
        <role><source>LOMv1.0</source><value>publisher</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Harbourside Maritime Trust
N:;;;;
ORG:Harbourside Maritime Trust
EMAIL:learning@harbourside.example
END:VCARD</entity>
        <date><dateTime>2021-06-07</dateTime></date>
      </contribute>
    </lifeCycle>
    <metaMetadata>
      <identifier><catalog>HARB</catalog><entry>navigation</entry></identifier>
      <contribute>
        <role><source>LREv3.0</source><value>creator</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Harbourside Maritime Trust
N:;;;;
ORG:Harbourside Maritime Trust
EMAIL:learning@harbourside.example
END:VCARD</entity>
        <date><dateTime>2021-06-07</dateTime></date>
      </contribute>
      <metadataSchema>MLA v1.0</metadataSchema>
      <language>en-GB</language>
    </metaMetadata>
    <technical>
      <format>text/html</format>
      <location>https://harbourside.example/learn/navigation</location>
    </technical>
    <educational>
      <learningResourceType><source>LOMv1.0</source><value>problem statement</value></learningResourceType>
      <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
      <context><source>UKEC</source><value>secondary education</value></context>
      <typicalAgeRange><string language="en-GB">11-14</string></typicalAgeRange>
      <difficulty><source>LOMv1.0</source><value>difficult</value></difficulty>
      <typicalLearningTime><duration>PT1H</duration></typicalLearningTime>
    </educational>
    <rights>
      <cost><source>LOMv1.0</source><value>no</value></cost>
      <copyrightAndOtherRestrictions><source>LOMv1.0</source><value>yes</value></copyrightAndOtherRestrictions>
      <description><string language="en-GB">CC BY 4.0: https://creativecommons.org/licenses/by/4.0/</string></description>
    </rights>
    <classification>
      <purpose><source>LOMv1.0</source><value>discipline</value></purpose>
      <taxonPath>
        <source><string language="x-none">Teaching Subject</string></source>
        <taxon><id>mathematics</id><entry><string language="en-GB">Mathematics</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">Low Level Specifiers</string></source>
        <taxon><id>angles-and-bearings</id><entry><string language="en-GB">Angles and bearings</string></entry></taxon>
      </taxonPath>
    </classification>
    <classification>
      <purpose><source>LOMv1.0</source><value>educational level</value></purpose>
      <taxonPath>
        <source><string language="x-none">Key Stage</string></source>
        <taxon><id>KS3</id><entry><string language="en-GB">Key Stage 3</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">School Year</string></source>
        <taxon><id>Y9</id><entry><string language="en-GB">Year 9</string></entry></taxon>
      </taxonPath>
    </classification>
  </lom>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    <general>
      <identifier><catalog>URI</catalog><entry>https://harbourside.example/learn/lifeboat</entry></identifier>
      <title><string language="en-GB">Why does a lifeboat right itself?</string></title>
      <language>en-GB</language>
      <description><string language="en-GB">Build and capsize three model hulls to test how shape and ballast keep a boat upright.</string></description>
      <keyword><string language="en-GB">forces</string></keyword>
      <keyword><string language="en-GB">floating</string></keyword>
      <keyword><string language="en-GB">boats</string></keyword>
    </general>
    <lifeCycle>
      <contribute>
        <role><source>LOMv1.0</source><value>author</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Marcus Bell
N:Bell;Marcus;;;
ORG:Harbourside Maritime Trust
EMAIL:bell@harbourside.example
END:VCARD</entity>
        <date><dateTime>2022-04-25</dateTime></date>
      </contribute>
      <contribute>
        <role><source>LOMv1.0</source><value>publisher</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Harbourside Maritime Trust
N:;;;;
ORG:Harbourside Maritime Trust
EMAIL:learning@harbourside.example
END:VCARD</entity>
        <date><dateTime>2022-04-25</dateTime></date>
      </contribute>
    </lifeCycle>
    <metaMetadata>
      <identifier><catalog>HARB</catalog><entry>lifeboat</entry></identifier>
      <contribute>
        <role><source>LREv3.0</source><value>creator</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Harbourside Maritime Trust
N:;;;;
ORG:Harbourside Maritime Trust
EMAIL:learning@harbourside.example
END:VCARD</entity>
        <date><dateTime>2022-04-25</dateTime></date>
      </contribute>
      <metadataSchema>MLA v1.0</metadataSchema>
      <language>en-GB</language>
    </metaMetadata>
    <technical>
      <format>application/pdf</format>
      <size>2900000</size>
      <location>https://harbourside.example/learn/lifeboat</location>
    </technical>
    <educational>
      <learningResourceType><source>LOMv1.0</source><value>experiment</value></learningResourceType>
      <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
      <context><source>UKEC</source><value>secondary education</value></context>
      <typicalAgeRange><string language="en-GB">11-13</string></typicalAgeRange>
      <difficulty><source>LOMv1.0</source><value>medium</value></difficulty>
      <typicalLearningTime><duration>PT1H30M</duration></typicalLearningTime>
    </educational>
    <rights>
      <cost><source>LOMv1.0</source><value>no</value></cost>
      <copyrightAndOtherRestrictions><source>LOMv1.0</source><value>yes</value></copyrightAndOtherRestrictions>
      <description><string language="en-GB">CC BY 4.0: https://creativecommons.org/licenses/by/4.0/</string></description>
    </rights>
    <classification>
      <purpose><source>LOMv1.0</source><value>discipline</value></purpose>
      <taxonPath>
        <source><string language="x-none">Teaching Subject</string></source>
        <taxon><id>science</id><entry><string language="en-GB">Science</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">Low Level Specifiers</string></source>
        <taxon><id>forces</id><entry><string language="en-GB">Forces</string></entry></taxon>
      </taxonPath>
    </classification>
    <classification>
      <purpose><source>LOMv1.0</source><value>educational level</value></purpose>
      <taxonPath>
        <source><string language="x-none">Key Stage</string></source>
        <taxon><id>KS3</id><entry><string language="en-GB">Key Stage 3</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">School Year</string></source>
        <taxon><id>Y7</id><entry><string language="en-GB">Year 7</string></entry></taxon>
      </taxonPath>
    </classification>
  </lom>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    <general>
      <identifier><catalog>URI</catalog><entry>https://harbourside.example/learn/herring</entry></identifier>
      <title><string language="en-GB">The herring girls</string></title>
      <language>en-GB</language>
      <description><string language="en-GB">Photographs and recorded memories of the women who followed the fishing fleet down the east coast.</string></description>
      <keyword><string language="en-GB">fishing</string></keyword>
      <keyword><string language="en-GB">women</string></keyword>
      <keyword><string language="en-GB">oral history</string></keyword>
    </general>
    <lifeCycle>
      <contribute>
        <role><source>LOMv1.0</source><value>author</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Isla Munro
N:Munro;Isla;;;
ORG:Harbourside Maritime Trust
EMAIL:munro@harbourside.example
END:VCARD</entity>
        <date><dateTime>2019-03-08</dateTime></date>
      </contribute>
      <contribute>
        <role><source>LOMv1.0</source><value>publisher</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Harbourside Maritime Trust
N:;;;;
ORG:Harbourside Maritime Trust
EMAIL:learning@harbourside.example
END:VCARD</entity>
        <date><dateTime>2019-03-08</dateTime></date>
      </contribute>
    </lifeCycle>
    <metaMetadata>
      <identifier><catalog>HARB</catalog><entry>herring</entry></identifier>
      <contribute>
        <role><source>LREv3.0</source><value>creator</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Harbourside Maritime Trust
N:;;;;
ORG:Harbourside Maritime Trust
EMAIL:learning@harbourside.example
END:VCARD</entity>
        <date><dateTime>2019-03-08</dateTime></date>
      </contribute>
      <metadataSchema>MLA v1.0</metadataSchema>
      <language>en-GB</language>
    </metaMetadata>
    <technical>
      <format>audio/mpeg</format>
      <size>24000000</size>
      <location>https://harbourside.example/learn/herring</location>
    </technical>
    <educational>
      <learningResourceType><source>Celebrate v1.0</source><value>information resource</value></learningResourceType>
      <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
      <context><source>UKEC</source><value>secondary education</value></context>
      <typicalAgeRange><string language="en-GB">11-16</string></typicalAgeRange>
      <typicalLearningTime><duration>PT25M</duration></typicalLearningTime>
    </educational>
    <rights>
      <cost><source>LOMv1.0</source><value>no</value></cost>
      <copyrightAndOtherRestrictions><source>LOMv1.0</source><value>yes</value></copyrightAndOtherRestrictions>
      <description><string language="en-GB">Free for use in schools. All other rights reserved.</string></description>
    </rights>
    <classification>
      <purpose><source>LOMv1.0</source><value>discipline</value></purpose>
      <taxonPath>
        <source><string language="x-none">Teaching Subject</string></source>
        <taxon><id>history</id><entry><string language="en-GB">History</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">Low Level Specifiers</string></source>
        <taxon><id>local-history</id><entry><string language="en-GB">Local history</string></entry></taxon>
      </taxonPath>
    </classification>
    <classification>
      <purpose><source>LOMv1.0</source><value>educational level</value></purpose>
      <taxonPath>
        <source><string language="x-none">Key Stage</string></source>
        <taxon><id>KS3</id><entry><string language="en-GB">Key Stage 3</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">School Year</string></source>
        <taxon><id>Y8</id><entry><string language="en-GB">Year 8</string></entry></taxon>
      </taxonPath>
    </classification>
  </lom>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    <general>
      <identifier><catalog>URI</catalog><entry>https://harbourside.example/learn/herring-girls</entry></identifier>
      <title><string language="en-GB">The Herring Girls.</string></title>
      <language>en-GB</language>
      <description><string language="en-GB">Photographs and recorded memories of the women who followed the fishing fleet down the east coast.</string></description>
      <keyword><string language="en-GB">Fishing</string></keyword>
      <keyword><string language="en-GB">oral history</string></keyword>
    </general>
    <lifeCycle>
      <contribute>
        <role><source>LOMv1.0</source><value>author</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Isla Munro
N:Munro;Isla;;;
ORG:Harbourside Maritime Trust
EMAIL:munro@harbourside.example
END:VCARD</entity>
        <date><dateTime>2019</dateTime></date>
      </contribute>
      <contribute>
        <role><source>LOMv1.0</source><value>publisher</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Harbourside Maritime Trust
N:;;;;
ORG:Harbourside Maritime Trust
EMAIL:learning@harbourside.example
END:VCARD</entity>
        <date><dateTime>2019</dateTime></date>
      </contribute>
    </lifeCycle>
    <metaMetadata>
      <identifier><catalog>HARB</catalog><entry>herring-girls</entry></identifier>
      <contribute>
        <role><source>LREv3.0</source><value>creator</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Harbourside Maritime Trust
N:;;;;
ORG:Harbourside Maritime Trust
EMAIL:learning@harbourside.example
END:VCARD</entity>
        <date><dateTime>2019</dateTime></date>
      </contribute>
      <metadataSchema>MLA v1.0</metadataSchema>
      <language>en-GB</language>
    </metaMetadata>
    <technical>
      <format>mp3</format>
      <location>https://harbourside.example/learn/herring-girls</location>
    </technical>
    <educational>
      <learningResourceType><source>Celebrate v1.0</source><value>information resource</value></learningResourceType>
      <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
      <context><source>UKEC</source><value>secondary education</value></context>
      <typicalAgeRange><string language="en-GB">11-16</string></typicalAgeRange>
    </educational>
    <rights>
      <cost><source>LOMv1.0</source><value>no</value></cost>
      <copyrightAndOtherRestrictions><source>LOMv1.0</source><value>yes</value></copyrightAndOtherRestrictions>
      <description><string language="en-GB">CC BY 4.0: https://creativecommons.org/licenses/by/4.0/</string></description>
    </rights>
    <classification>
      <purpose><source>LOMv1.0</source><value>discipline</value></purpose>
      <taxonPath>
        <source><string language="x-none">Teaching Subject</string></source>
        <taxon><id>history</id><entry><string language="en-GB">History</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">Low Level Specifiers</string></source>
        <taxon><id>local-history</id><entry><string language="en-GB">Local history</string></entry></taxon>
      </taxonPath>
    </classification>
    <classification>
      <purpose><source>LOMv1.0</source><value>educational level</value></purpose>
      <taxonPath>
        <source><string language="x-none">Key Stage</string></source>
        <taxon><id>KS3</id><entry><string language="en-GB">Key Stage 3</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">School Year</string></source>
        <taxon><id>Y8</id><entry><string language="en-GB">Year 8</string></entry></taxon>
      </taxonPath>
    </classification>
  </lom>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    <general>
      <identifier><catalog>URI</catalog><entry>https://harbourside.example/learn/tides</entry></identifier>
      <title><string language="en-GB">Tides and the Moon</string><string language="cy">Y llanw a'r Lleuad</string></title>
      <language>en-GB</language>
      <description><string language="en-GB">Plot a month of harbour tide readings and match them to the phases of the Moon.</string><string language="cy">Plotiwch fis o ddarlleniadau llanw'r harbwr a'u paru â gweddau'r Lleuad.</string></description>
      <keyword><string language="en-GB">tides</string></keyword>
      <keyword><string language="en-GB">Moon</string></keyword>
      <keyword><string language="en-GB">graphs</string></keyword>
    </general>
    <lifeCycle>
      <contribute>
        <role><source>LOMv1.0</source><value>author</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Carys Bevan
N:Bevan;Carys;;;
ORG:Harbourside Maritime Trust
EMAIL:bevan@harbourside.example
END:VCARD</entity>
        <date><dateTime>2023-01-16</dateTime></date>
      </contribute>
      <contribute>
        <role><source>LOMv1.0</source><value>publisher</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Harbourside Maritime Trust
N:;;;;
ORG:Harbourside Maritime Trust
EMAIL:learning@harbourside.example
END:VCARD</entity>
        <date><dateTime>2023-01-16</dateTime></date>
      </contribute>
    </lifeCycle>
    <metaMetadata>
      <identifier><catalog>HARB</catalog><entry>tides</entry></identifier>
      <contribute>
        <role><source>LREv3.0</source><value>creator</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Harbourside Maritime Trust
N:;;;;
ORG:Harbourside Maritime Trust
EMAIL:learning@harbourside.example
END:VCARD</entity>
        <date><dateTime>2023-01-16</dateTime></date>
      </contribute>
      <metadataSchema>MLA v1.0</metadataSchema>
      <language>en-GB</language>
    </metaMetadata>
    <technical>
      <format>application/pdf</format>
      <size>950000</size>
      <location>https://harbourside.example/learn/tides</location>
    </technical>
    <educational>
      <learningResourceType><source>LOMv1.0</source><value>graph</value></learningResourceType>
      <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
      <context><source>UKEC</source><value>secondary education</value></context>
      <typicalAgeRange><string language="en-GB">11-14</string></typicalAgeRange>
      <difficulty><source>LOMv1.0</source><value>medium</value></difficulty>
      <typicalLearningTime><duration>PT40M</duration></typicalLearningTime>
    </educational>
    <rights>
      <cost><source>LOMv1.0</source><value>no</value></cost>
      <copyrightAndOtherRestrictions><source>LOMv1.0</source><value>yes</value></copyrightAndOtherRestrictions>
      <description><string language="en-GB">CC BY 4.0: https://creativecommons.org/licenses/by/4.0/</string></description>
    </rights>
    <classification>
      <purpose><source>LOMv1.0</source><value>discipline</value></purpose>
      <taxonPath>
        <source><string language="x-none">Teaching Subject</string></source>
        <taxon><id>science</id><entry><string language="en-GB">Science</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">Low Level Specifiers</string></source>
        <taxon><id>space</id><entry><string language="en-GB">Space</string></entry></taxon>
      </taxonPath>
    </classification>
    <classification>
      <purpose><source>LOMv1.0</source><value>educational level</value></purpose>
      <taxonPath>
        <source><string language="x-none">Key Stage</string></source>
        <taxon><id>KS3</id><entry><string language="en-GB">Key Stage 3</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">School Year</string></source>
        <taxon><id>Y8</id><entry><string language="en-GB">Year 8</string></entry></taxon>
      </taxonPath>
    </classification>
  </lom>
  <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
    <general>
      <identifier><catalog>URI</catalog><entry>https://harbourside.example/learn/smugglers</entry></identifier>
      <title><string language="en-GB">Smugglers on trial</string></title>
      <language>en-GB</language>
      <description><string language="en-GB">A script and evidence pack for a mock trial. Still being tried out with classes.</string></description>
      <keyword><string language="en-GB">crime</string></keyword>
      <keyword><string language="en-GB">drama</string></keyword>
    </general>
    <lifeCycle>
      <status><source>LOMv1.0</source><value>draft</value></status>
      <contribute>
        <role><source>LOMv1.0</source><value>author</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Isla Munro
N:Munro;Isla;;;
ORG:Harbourside Maritime Trust
EMAIL:munro@harbourside.example
END:VCARD</entity>
        <date><dateTime>2024-09-30</dateTime></date>
      </contribute>
      <contribute>
        <role><source>LOMv1.0</source><value>publisher</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Harbourside Maritime Trust
N:;;;;
ORG:Harbourside Maritime Trust
EMAIL:learning@harbourside.example
END:VCARD</entity>
        <date><dateTime>2024-09-30</dateTime></date>
      </contribute>
    </lifeCycle>
    <metaMetadata>
      <identifier><catalog>HARB</catalog><entry>smugglers</entry></identifier>
      <contribute>
        <role><source>LREv3.0</source><value>creator</value></role>
        <entity>BEGIN:VCARD
VERSION:3.0
FN:Harbourside Maritime Trust
N:;;;;
ORG:Harbourside Maritime Trust
EMAIL:learning@harbourside.example
END:VCARD</entity>
        <date><dateTime>2024-09-30</dateTime></date>
      </contribute>
      <metadataSchema>MLA v1.0</metadataSchema>
      <language>en-GB</language>
    </metaMetadata>
    <technical>
      <format>application/pdf</format>
    </technical>
    <educational>
      <learningResourceType><source>LOMv1.0</source><value>exercise</value></learningResourceType>
      <intendedEndUserRole><source>LOMv1.0</source><value>teacher</value></intendedEndUserRole>
      <context><source>UKEC</source><value>secondary education</value></context>
      <typicalAgeRange><string language="en-GB">12-14</string></typicalAgeRange>
    </educational>
    <rights>
      <cost><source>LOMv1.0</source><value>no</value></cost>
      <copyrightAndOtherRestrictions><source>LOMv1.0</source><value>yes</value></copyrightAndOtherRestrictions>
      <description><string language="en-GB">CC BY 4.0: https://creativecommons.org/licenses/by/4.0/</string></description>
    </rights>
    <classification>
      <purpose><source>LOMv1.0</source><value>discipline</value></purpose>
      <taxonPath>
        <source><string language="x-none">Teaching Subject</string></source>
        <taxon><id>citizenship</id><entry><string language="en-GB">Citizenship</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">Low Level Specifiers</string></source>
        <taxon><id>the-justice-system</id><entry><string language="en-GB">The justice system</string></entry></taxon>
      </taxonPath>
    </classification>
    <classification>
      <purpose><source>LOMv1.0</source><value>educational level</value></purpose>
      <taxonPath>
        <source><string language="x-none">Key Stage</string></source>
        <taxon><id>KS3</id><entry><string language="en-GB">Key Stage 3</string></entry></taxon>
      </taxonPath>
      <taxonPath>
        <source><string language="x-none">School Year</string></source>
        <taxon><id>Y9</id><entry><string language="en-GB">Year 9</string></entry></taxon>
      </taxonPath>
    </classification>
  </lom>
</records>
