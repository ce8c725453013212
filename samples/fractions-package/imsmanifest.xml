<?xml version="1.0" encoding="UTF-8"?>
<!-- Made up for lomcat: the people, institutions and resources do not exist. A SCORM 1.2 manifest with IMS 1.2.1 metadata. -->
<manifest identifier="fractions" xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2" xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
    <lom xmlns="http://www.imsglobal.org/xsd/imsmd_rootv1p2p1">
      <general>
        <title><langstring xml:lang="en-GB">Fractions at work</langstring></title>
        <catalogentry><catalog>URI</catalog><entry><langstring xml:lang="x-none">https://northmoor.example/learn/fractions</langstring></entry></catalogentry>
        <language>en-GB</language>
        <description><langstring xml:lang="en-GB">A short course in the fractions that come up in kitchens, salons and workshops.</langstring></description>
        <keyword><langstring xml:lang="en-GB">numeracy</langstring></keyword>
        <keyword><langstring xml:lang="en-GB">fractions</langstring></keyword>
      </general>
      <lifecycle>
        <version><langstring xml:lang="en-GB">1.0</langstring></version>
        <status><source><langstring xml:lang="x-none">LOMv1.0</langstring></source><value><langstring xml:lang="x-none">final</langstring></value></status>
        <contribute>
          <role><source><langstring xml:lang="x-none">LOMv1.0</langstring></source><value><langstring xml:lang="x-none">author</langstring></value></role>
          <centity><vcard>BEGIN:VCARD
VERSION:3.0
FN:Jonas Lindqvist
N:Lindqvist;Jonas;;;
ORG:Northmoor College
EMAIL:lindqvist@northmoor.example
END:VCARD</vcard></centity>
          <date><datetime>2009-01-12</datetime></date>
        </contribute>
        <contribute>
          <role><source><langstring xml:lang="x-none">LOMv1.0</langstring></source><value><langstring xml:lang="x-none">publisher</langstring></value></role>
          <centity><vcard>BEGIN:VCARD
VERSION:3.0
FN:Northmoor College
N:;;;;
ORG:Northmoor College
EMAIL:learning@northmoor.example
END:VCARD</vcard></centity>
          <date><datetime>2009-01-12</datetime></date>
        </contribute>
      </lifecycle>
      <technical>
        <format>text/html</format>
        <location>https://northmoor.example/learn/fractions</location>
      </technical>
      <educational>
        <learningresourcetype><source><langstring xml:lang="x-none">LOMv1.0</langstring></source><value><langstring xml:lang="x-none">Exercise</langstring></value></learningresourcetype>
        <intendedenduserrole><source><langstring xml:lang="x-none">LOMv1.0</langstring></source><value><langstring xml:lang="x-none">learner</langstring></value></intendedenduserrole>
        <context><source><langstring xml:lang="x-none">LOMv1.0</langstring></source><value><langstring xml:lang="x-none">Vocational Training</langstring></value></context>
        <typicalagerange><langstring xml:lang="en-GB">16-</langstring></typicalagerange>
        <typicallearningtime><datetime>02:00:00</datetime></typicallearningtime>
      </educational>
      <rights>
        <cost><source><langstring xml:lang="x-none">LOMv1.0</langstring></source><value><langstring xml:lang="x-none">no</langstring></value></cost>
        <copyrightandotherrestrictions><source><langstring xml:lang="x-none">LOMv1.0</langstring></source><value><langstring xml:lang="x-none">yes</langstring></value></copyrightandotherrestrictions>
        <description><langstring xml:lang="en-GB">CC BY 4.0: https://creativecommons.org/licenses/by/4.0/</langstring></description>
      </rights>
      <classification>
        <purpose><source><langstring xml:lang="x-none">LOMv1.0</langstring></source><value><langstring xml:lang="x-none">discipline</langstring></value></purpose>
        <taxonpath>
          <source><langstring xml:lang="x-none">jacs</langstring></source>
          <taxon><id>G000</id><entry><langstring xml:lang="en-GB">Mathematical sciences</langstring></entry><taxon><id>G100</id><entry><langstring xml:lang="en-GB">Mathematics</langstring></entry></taxon></taxon>
        </taxonpath>
      </classification>
      <classification>
        <purpose><source><langstring xml:lang="x-none">LOMv1.0</langstring></source><value><langstring xml:lang="x-none">educational level</langstring></value></purpose>
        <taxonpath>
          <source><langstring xml:lang="x-none">UKEL</langstring></source>
          <taxon><id>ukel3</id><entry><langstring xml:lang="en-GB">UK Educational Level 3</langstring></entry></taxon>
        </taxonpath>
      </classification>
    </lom>
  </metadata>
  <organizations/>
  <resources>
    <resource identifier="quiz" type="webcontent" adlcp:scormtype="sco" href="https://northmoor.example/learn/fractions-quiz">
      <metadata><adlcp:location>quiz.xml</adlcp:location></metadata>
    </resource>
  </resources>
</manifest>
