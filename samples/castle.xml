<?xml version="1.0" encoding="UTF-8"?>
<!-- Made up for lomcat: the people, institutions and resources do not exist. One IEEE LOM record, with spellings to tidy. -->
<lom xmlns="http://ltsc.ieee.org/xsd/LOM">
  <general>
    <identifier><catalog>URI</catalog><entry>https://kelderby.example/learn/castle-trail</entry></identifier>
    <title><string language="en-GB">Defend the keep: a castle trail</string></title>
    <language>en_GB</language>
    <description><string language="en-GB">Pupils follow eight clues round the castle to find out how it held out in a siege.</string></description>
    <keyword><string language="en-GB">castles</string></keyword>
    <keyword><string language="en-GB">Middle Ages</string></keyword>
  </general>
  <lifeCycle>
    <contribute>
      <role><source>LOMv1.0</source><value>Author</value></role>
      <entity>BEGIN:VCARD
VERSION:3.0
FN:Priya Nair
N:Nair;Priya;;;
ORG:Kelderby Museum
EMAIL:nair@kelderby.example
END:VCARD</entity>
      <date><dateTime>20210314</dateTime></date>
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
      <date><dateTime>2021-04</dateTime></date>
    </contribute>
  </lifeCycle>
  <technical>
    <format>application/pdf</format>
    <size>2400000</size>
    <location>https://kelderby.example/learn/castle-trail</location>
  </technical>
  <educational>
    <learningResourceType><source>LOMv1.0</source><value>exercise</value></learningResourceType>
    <intendedEndUserRole><source>LOMv1.0</source><value>learner</value></intendedEndUserRole>
    <typicalAgeRange><string language="en-GB">7-11</string></typicalAgeRange>
    <typicalLearningTime><duration>01:20:00</duration></typicalLearningTime>
  </educational>
  <rights>
    <cost><source>LOMv1.0</source><value>no</value></cost>
    <copyrightAndOtherRestrictions><source>LOMv1.0</source><value>yes</value></copyrightAndOtherRestrictions>
    <description><string language="en-GB">CC BY 4.0</string></description>
  </rights>
</lom>
