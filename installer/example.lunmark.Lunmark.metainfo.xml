<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>example.lunmark.Lunmark</id>
  <name>Lunmark</name>
  <summary>See who each SCSI volume is, and label it</summary>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <description>
    <p>
      Lunmark finds SCSI LUNs on this host and over iSCSI, shows who each one is and which paths lead to the same
      volume, and warns where ids are duplicated or stale.
    </p>
    <p>
      It puts readable labels on volumes, on the device or in its own catalogue, and exports them as multipath names
      and udev rules. It never reads or changes the data on a volume.
    </p>
  </description>
  <launchable type="desktop-id">example.lunmark.Lunmark.desktop</launchable>
  <provides>
    <binary>lunmark</binary>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="0.1.0" date="2026-12-20"/>
  </releases>
</component>
