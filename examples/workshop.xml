<?xml version="1.0"?>
<property-set xmlns="http://mcc.lip6.fr/">
  <property>
    <id>one-at-a-time</id>
    <description>Never is more than one worker busy.</description>
    <formula>
      <all-paths><globally>
        <integer-le>
          <tokens-count><place>busy</place></tokens-count>
          <integer-constant>1</integer-constant>
        </integer-le>
      </globally></all-paths>
    </formula>
  </property>
  <property>
    <id>teamwork</id>
    <description>The workers can team up.</description>
    <formula>
      <exists-path><finally>
        <is-fireable><transition>team_up</transition></is-fireable>
      </finally></exists-path>
    </formula>
  </property>
  <property>
    <id>workers</id>
    <description>How many workers can there be?</description>
    <formula>
      <place-bound><place>idle</place><place>busy</place></place-bound>
    </formula>
  </property>
</property-set>
