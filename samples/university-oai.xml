<?xml version="1.0" encoding="UTF-8"?>
<!-- Made up for lomcat: the people, institutions and resources do not exist. A saved OAI-PMH response. -->
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">
  <responseDate>2024-11-04T09:30:00Z</responseDate>
  <request verb="ListRecords" metadataPrefix="lom">https://wenlow.example/oai</request>
  <ListRecords>
    <record>
      <header><identifier>oai:wenlow.example:daylight</identifier><datestamp>2024-10-01</datestamp></header>
      <metadata>
        <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
          <general>
            <identifier><catalog>URI</catalog><entry>https://wenlow.example/learn/daylight</entry></identifier>
            <title><string language="en-GB">Daylight in architectural design</string></title>
            <language>en-GB</language>
            <description><string language="en-GB">Six buildings compared by how their sections bring in daylight, with drawings to analyse.</string></description>
            <keyword><string language="en-GB">architecture</string></keyword>
            <keyword><string language="en-GB">daylight</string></keyword>
          </general>
          <lifeCycle>
            <status><source>LOMv1.0</source><value>final</value></status>
            <contribute>
              <role><source>LOMv1.0</source><value>author</value></role>
              <entity>BEGIN:VCARD
VERSION:3.0
FN:Amara Diallo
N:Diallo;Amara;;;
ORG:Wenlow University
EMAIL:diallo@wenlow.example
END:VCARD</entity>
              <date><dateTime>2017-03-20</dateTime></date>
            </contribute>
            <contribute>
              <role><source>LOMv1.0</source><value>publisher</value></role>
              <entity>BEGIN:VCARD
VERSION:3.0
FN:Wenlow University
N:;;;;
ORG:Wenlow University
EMAIL:learning@wenlow.example
END:VCARD</entity>
              <date><dateTime>2017-03-20</dateTime></date>
            </contribute>
          </lifeCycle>
          <metaMetadata>
            <identifier><catalog>URI</catalog><entry>https://wenlow.example/records/daylight</entry></identifier>
            <contribute>
              <role><source>LOMv1.0</source><value>creator</value></role>
              <entity>BEGIN:VCARD
VERSION:3.0
FN:Wenlow University
N:;;;;
ORG:Wenlow University
EMAIL:learning@wenlow.example
END:VCARD</entity>
              <date><dateTime>2017-03-20</dateTime></date>
            </contribute>
            <metadataSchema>LOMv1.0</metadataSchema>
            <metadataSchema>JORUMv1.0</metadataSchema>
            <language>en-GB</language>
          </metaMetadata>
          <technical>
            <format>application/pdf</format>
            <size>19000000</size>
            <location>https://wenlow.example/learn/daylight</location>
          </technical>
          <educational>
            <learningResourceType><source>RDNLTSNType</source><value>CaseStudy</value></learningResourceType>
            <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
            <context><source>LOMv1.0</source><value>higher education</value></context>
            <typicalAgeRange><string language="en-GB">18-</string></typicalAgeRange>
            <difficulty><source>LOMv1.0</source><value>difficult</value></difficulty>
            <typicalLearningTime><duration>PT3H</duration></typicalLearningTime>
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
              <taxon><id>K100</id><entry><string language="en-GB">Architecture</string></entry></taxon>
              <taxon><id>K110</id><entry><string language="en-GB">Architectural design theory</string></entry></taxon>
            </taxonPath>
          </classification>
          <classification>
            <purpose><source>LOMv1.0</source><value>educational level</value></purpose>
            <taxonPath>
              <source><string language="x-none">UKEL</string></source>
              <taxon><id>ukel9</id><entry><string language="en-GB">UK Educational Level 9</string></entry></taxon>
            </taxonPath>
          </classification>
        </lom>
      </metadata>
    </record>
    <record>
      <header><identifier>oai:wenlow.example:roman-towns</identifier><datestamp>2024-10-01</datestamp></header>
      <metadata>
        <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
          <general>
            <identifier><catalog>URI</catalog><entry>https://wenlow.example/learn/roman-towns</entry></identifier>
            <title><string language="en-GB">Planning the Roman town</string></title>
            <language>en-GB</language>
            <description><string language="en-GB">A lecture on grids, forums and water supply, from Timgad to Silchester.</string></description>
            <keyword><string language="en-GB">Romans</string></keyword>
            <keyword><string language="en-GB">town planning</string></keyword>
            <keyword><string language="en-GB">archaeology</string></keyword>
          </general>
          <lifeCycle>
            <status><source>LOMv1.0</source><value>final</value></status>
            <contribute>
              <role><source>LOMv1.0</source><value>author</value></role>
              <entity>BEGIN:VCARD
VERSION:3.0
FN:Amara Diallo
N:Diallo;Amara;;;
ORG:Wenlow University
EMAIL:diallo@wenlow.example
END:VCARD</entity>
              <date><dateTime>2014-10-06</dateTime></date>
            </contribute>
            <contribute>
              <role><source>LOMv1.0</source><value>publisher</value></role>
              <entity>BEGIN:VCARD
VERSION:3.0
FN:Wenlow University
N:;;;;
ORG:Wenlow University
EMAIL:learning@wenlow.example
END:VCARD</entity>
              <date><dateTime>2014-10-06</dateTime></date>
            </contribute>
          </lifeCycle>
          <metaMetadata>
            <identifier><catalog>URI</catalog><entry>https://wenlow.example/records/roman-towns</entry></identifier>
            <contribute>
              <role><source>LOMv1.0</source><value>creator</value></role>
              <entity>BEGIN:VCARD
VERSION:3.0
FN:Wenlow University
N:;;;;
ORG:Wenlow University
EMAIL:learning@wenlow.example
END:VCARD</entity>
              <date><dateTime>2014-10-06</dateTime></date>
            </contribute>
            <metadataSchema>LOMv1.0</metadataSchema>
            <metadataSchema>JORUMv1.0</metadataSchema>
            <language>en-GB</language>
          </metaMetadata>
          <technical>
            <format>audio/mpeg</format>
            <size>52000000</size>
            <location>https://wenlow.example/learn/roman-towns</location>
          </technical>
          <educational>
            <learningResourceType><source>LOMv1.0</source><value>lecture</value></learningResourceType>
            <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
            <context><source>LOMv1.0</source><value>higher education</value></context>
            <typicalAgeRange><string language="en-GB">18-</string></typicalAgeRange>
            <difficulty><source>LOMv1.0</source><value>medium</value></difficulty>
            <typicalLearningTime><duration>PT55M</duration></typicalLearningTime>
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
              <taxon><id>V000</id><entry><string language="en-GB">Historical and philosophical studies</string></entry></taxon>
              <taxon><id>V400</id><entry><string language="en-GB">Archaeology</string></entry></taxon>
            </taxonPath>
          </classification>
          <classification>
            <purpose><source>LOMv1.0</source><value>educational level</value></purpose>
            <taxonPath>
              <source><string language="x-none">UKEL</string></source>
              <taxon><id>ukel8</id><entry><string language="en-GB">UK Educational Level 8</string></entry></taxon>
            </taxonPath>
          </classification>
        </lom>
      </metadata>
    </record>
    <record>
      <header><identifier>oai:wenlow.example:t-test</identifier><datestamp>2024-10-01</datestamp></header>
      <metadata>
        <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
          <general>
            <identifier><catalog>URI</catalog><entry>https://wenlow.example/learn/t-test</entry></identifier>
            <title><string language="en-GB">Choosing a statistical test</string></title>
            <language>en-GB</language>
            <description><string language="en-GB">A decision chart that leads from a research question to the right test, with a worked example of each.</string></description>
            <keyword><string language="en-GB">statistics</string></keyword>
            <keyword><string language="en-GB">research methods</string></keyword>
          </general>
          <lifeCycle>
            <status><source>LOMv1.0</source><value>final</value></status>
            <contribute>
              <role><source>LOMv1.0</source><value>author</value></role>
              <entity>BEGIN:VCARD
VERSION:3.0
FN:Jonas Lindqvist
N:Lindqvist;Jonas;;;
ORG:Wenlow University
EMAIL:lindqvist@wenlow.example
END:VCARD</entity>
              <date><dateTime>2012-05-14</dateTime></date>
            </contribute>
            <contribute>
              <role><source>LOMv1.0</source><value>publisher</value></role>
              <entity>BEGIN:VCARD
VERSION:3.0
FN:Wenlow University
N:;;;;
ORG:Wenlow University
EMAIL:learning@wenlow.example
END:VCARD</entity>
              <date><dateTime>2012-05-14</dateTime></date>
            </contribute>
          </lifeCycle>
          <metaMetadata>
            <identifier><catalog>URI</catalog><entry>https://wenlow.example/records/t-test</entry></identifier>
            <contribute>
              <role><source>LOMv1.0</source><value>creator</value></role>
              <entity>BEGIN:VCARD
VERSION:3.0
FN:Wenlow University
N:;;;;
ORG:Wenlow University
EMAIL:learning@wenlow.example
END:VCARD</entity>
              <date><dateTime>2012-05-14</dateTime></date>
            </contribute>
            <metadataSchema>LOMv1.0</metadataSchema>
            <metadataSchema>JORUMv1.0</metadataSchema>
            <language>en-GB</language>
          </metaMetadata>
          <technical>
            <format>image/png</format>
            <size>780000</size>
            <location>https://wenlow.example/learn/t-test</location>
          </technical>
          <educational>
            <learningResourceType><source>LOMv1.0</source><value>diagram</value></learningResourceType>
            <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
            <context><source>LOMv1.0</source><value>higher education</value></context>
            <typicalAgeRange><string language="en-GB">18-</string></typicalAgeRange>
            <difficulty><source>LOMv1.0</source><value>medium</value></difficulty>
            <typicalLearningTime><duration>PT15M</duration></typicalLearningTime>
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
              <taxon><id>G000</id><entry><string language="en-GB">Mathematical sciences</string></entry></taxon>
              <taxon><id>G300</id><entry><string language="en-GB">Statistics</string></entry></taxon>
            </taxonPath>
          </classification>
          <classification>
            <purpose><source>LOMv1.0</source><value>educational level</value></purpose>
            <taxonPath>
              <source><string language="x-none">UKEL</string></source>
              <taxon><id>ukel8</id><entry><string language="en-GB">UK Educational Level 8</string></entry></taxon>
            </taxonPath>
          </classification>
        </lom>
      </metadata>
    </record>
    <record>
      <header><identifier>oai:wenlow.example:hand-washing</identifier><datestamp>2024-10-01</datestamp></header>
      <metadata>
        <lom xmlns="http://ltsc.ieee.org/xsd/LOM">
          <general>
            <identifier><catalog>URI</catalog><entry>https://wenlow.example/learn/hand-washing</entry></identifier>
            <title><string language="en-GB">Hand hygiene on the ward</string></title>
            <language>en-GB</language>
            <description><string language="en-GB">A short film of the moments when nurses must clean their hands, followed by a quiz.</string></description>
            <keyword><string language="en-GB">nursing</string></keyword>
            <keyword><string language="en-GB">infection control</string></keyword>
          </general>
          <lifeCycle>
            <status><source>LOMv1.0</source><value>final</value></status>
            <contribute>
              <role><source>LOMv1.0</source><value>author</value></role>
              <entity>BEGIN:VCARD
VERSION:3.0
FN:Grace Adeyemi
N:Adeyemi;Grace;;;
ORG:Wenlow University
EMAIL:adeyemi@wenlow.example
END:VCARD</entity>
              <date><dateTime>2020-03-23</dateTime></date>
            </contribute>
            <contribute>
              <role><source>LOMv1.0</source><value>publisher</value></role>
              <entity>BEGIN:VCARD
VERSION:3.0
FN:Wenlow University
N:;;;;
ORG:Wenlow University
EMAIL:learning@wenlow.example
END:VCARD</entity>
              <date><dateTime>2020-03-23</dateTime></date>
            </contribute>
          </lifeCycle>
          <metaMetadata>
            <identifier><catalog>URI</catalog><entry>https://wenlow.example/records/hand-washing</entry></identifier>
            <contribute>
              <role><source>LOMv1.0</source><value>creator</value></role>
              <entity>BEGIN:VCARD
VERSION:3.0
FN:Wenlow University
N:;;;;
ORG:Wenlow University
EMAIL:learning@wenlow.example
END:VCARD</entity>
              <date><dateTime>2020-03-23</dateTime></date>
            </contribute>
            <metadataSchema>LOMv1.0</metadataSchema>
            <metadataSchema>JORUMv1.0</metadataSchema>
            <language>en-GB</language>
          </metaMetadata>
          <technical>
            <format>video/mp4</format>
            <size>61000000</size>
            <location>https://wenlow.example/learn/hand-washing</location>
          </technical>
          <educational>
            <learningResourceType><source>LOMv1.0</source><value>questionnaire</value></learningResourceType>
            <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
            <context><source>LOMv1.0</source><value>higher education</value></context>
            <typicalAgeRange><string language="en-GB">18-</string></typicalAgeRange>
            <difficulty><source>LOMv1.0</source><value>very easy</value></difficulty>
            <typicalLearningTime><duration>PT10M</duration></typicalLearningTime>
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
              <taxon><id>B000</id><entry><string language="en-GB">Subjects allied to medicine</string></entry></taxon>
              <taxon><id>B700</id><entry><string language="en-GB">Nursing</string></entry></taxon>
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
      </metadata>
    </record>
  </ListRecords>
</OAI-PMH>
