<!DOCTYPE node PUBLIC "-//freedesktop//DTD D-BUS Object Introspection 1.0//EN"
  "http://www.freedesktop.org/standards/dbus/1.0/introspect.dtd">
<!-- The records (a{sv}) are described in bus.ts, and may gain keys. A volume of 1 is 100%. -->
<node>
  <interface name="org.gnome.Shell.Extensions.PavuDesk1">
    <!-- ChannelInfo records: main, then 1, 2 and so on. -->
    <method name="GetChannels">
      <arg name="channels" type="aa{sv}" direction="out"/>
    </method>
    <!-- ApplicationInfo records. -->
    <method name="GetApplications">
      <arg name="applications" type="aa{sv}" direction="out"/>
    </method>
    <!-- DeviceInfo records. -->
    <method name="GetDevices">
      <arg name="devices" type="aa{sv}" direction="out"/>
    </method>
    <!-- A StatusInfo record. -->
    <method name="GetStatus">
      <arg name="status" type="a{sv}" direction="out"/>
    </method>

    <!-- From 0 to the channel's maxVolume. -->
    <method name="SetVolume">
      <arg name="channel" type="s" direction="in"/>
      <arg name="volume" type="d" direction="in"/>
    </method>
    <!-- Stops at 0 and at the channel's maxVolume. -->
    <method name="AdjustVolume">
      <arg name="channel" type="s" direction="in"/>
      <arg name="delta" type="d" direction="in"/>
    </method>
    <method name="SetMute">
      <arg name="channel" type="s" direction="in"/>
      <arg name="muted" type="b" direction="in"/>
    </method>
    <!-- As the desk's button: does nothing on an inactive channel. -->
    <method name="ToggleMute">
      <arg name="channel" type="s" direction="in"/>
    </method>
    <!-- For a running application, with a channel or without. Stops at its channel's maxVolume. -->
    <method name="SetApplicationVolume">
      <arg name="application" type="s" direction="in"/>
      <arg name="volume" type="d" direction="in"/>
    </method>
    <method name="SetApplicationMute">
      <arg name="application" type="s" direction="in"/>
      <arg name="muted" type="b" direction="in"/>
    </method>
    <method name="ToggleApplicationMute">
      <arg name="application" type="s" direction="in"/>
    </method>
    <!-- For an output or an input, with a channel or without. Stops at the maxVolume of its channels. -->
    <method name="SetDeviceVolume">
      <arg name="name" type="s" direction="in"/>
      <arg name="volume" type="d" direction="in"/>
    </method>
    <method name="SetDeviceMute">
      <arg name="name" type="s" direction="in"/>
      <arg name="muted" type="b" direction="in"/>
    </method>
    <!-- Returns once it is the default, and main controls it. -->
    <method name="SetDefaultOutput">
      <arg name="name" type="s" direction="in"/>
    </method>
    <method name="SetDefaultInput">
      <arg name="name" type="s" direction="in"/>
    </method>
    <!-- Switches a sound card to one of its ports, by name or description. The default stays as it is. -->
    <method name="SetDevicePort">
      <arg name="device" type="s" direction="in"/>
      <arg name="port" type="s" direction="in"/>
    </method>

    <!-- RouteInfo records. -->
    <method name="GetRoutes">
      <arg name="routes" type="aa{sv}" direction="out"/>
    </method>
    <!-- Writes the channel's `output` in the active profile. An empty output clears it. Returns once its streams
         have moved, and fails if one cannot be moved; the route is kept all the same. -->
    <method name="SetChannelOutput">
      <arg name="channel" type="s" direction="in"/>
      <arg name="output" type="s" direction="in"/>
    </method>
    <!-- The same for an application, running or not, in every profile. It comes before its channel's output. -->
    <method name="SetApplicationOutput">
      <arg name="application" type="s" direction="in"/>
      <arg name="output" type="s" direction="in"/>
    </method>

    <!-- Moves an application, running or not, to a channel's `apps` in the active profile.
         An empty channel takes it off every `apps` list. -->
    <method name="Assign">
      <arg name="application" type="s" direction="in"/>
      <arg name="channel" type="s" direction="in"/>
    </method>
    <!-- The ids of the running applications that one `property-matches` table fits. -->
    <method name="MatchProperties">
      <arg name="rule" type="a{ss}" direction="in"/>
      <arg name="applications" type="as" direction="out"/>
    </method>
    <!-- The config in force as JSON, with the file's keys and all defaults. -->
    <method name="GetConfig">
      <arg name="json" type="s" direction="out"/>
    </method>
    <!-- Writes one value of the config file, such as ["channel-1", "max-volume"]. JSON null removes it.
         Within a list, a number picks an item, and the one past the end appends. -->
    <method name="SetConfigValue">
      <arg name="path" type="as" direction="in"/>
      <arg name="json" type="s" direction="in"/>
    </method>

    <!-- "default" is the set of assignments at the top of the config file. -->
    <method name="SwitchProfile">
      <arg name="name" type="s" direction="in"/>
    </method>
    <!-- Starts as a copy of the active profile, which stays active. -->
    <method name="CreateProfile">
      <arg name="name" type="s" direction="in"/>
    </method>
    <method name="DeleteProfile">
      <arg name="name" type="s" direction="in"/>
    </method>

    <!-- A press and its release. The actions are in actions.ts; `command` is refused. The argument is empty for an
         action without one, and may be an application in place of a channel. -->
    <method name="DoAction">
      <arg name="action" type="s" direction="in"/>
      <arg name="argument" type="s" direction="in"/>
    </method>
    <!-- Holds until ReleaseAction, until the caller leaves the bus, or for two minutes. -->
    <method name="PressAction">
      <arg name="action" type="s" direction="in"/>
      <arg name="argument" type="s" direction="in"/>
    </method>
    <!-- The same, but the hold outlives the caller, and anyone can release it. `age` is the seconds since the
         press, or 0: a release that came within that time ends the hold at once. -->
    <method name="PressActionDetached">
      <arg name="action" type="s" direction="in"/>
      <arg name="argument" type="s" direction="in"/>
      <arg name="age" type="d" direction="in"/>
    </method>
    <method name="ReleaseAction">
      <arg name="action" type="s" direction="in"/>
      <arg name="argument" type="s" direction="in"/>
    </method>
    <!-- Ends the caller's holds as a lost release does: the microphone stays muted. -->
    <method name="CancelActions"/>

    <!-- PlayerInfo records, which are described in actions.ts. -->
    <method name="GetPlayers">
      <arg name="players" type="aa{sv}" direction="out"/>
    </method>
    <!-- PlayersChanged goes to the caller alone, until it stops that or leaves the bus. -->
    <method name="WatchPlayers"/>
    <method name="UnwatchPlayers"/>
    <!-- A player came, went or changed. Its channel may also change with ApplicationsChanged. -->
    <signal name="PlayersChanged"/>

    <!-- Levels go to the caller alone, until it stops them or leaves the bus. -->
    <method name="StartLevels"/>
    <method name="StopLevels"/>
    <!-- Linear peaks from 0 to 1 by channel, up to 25 times a second while they change. -->
    <signal name="Levels">
      <arg name="levels" type="a{sd}"/>
    </signal>

    <!-- Also announces a new channel. -->
    <signal name="ChannelChanged">
      <arg name="channel" type="s"/>
      <arg name="info" type="a{sv}"/>
    </signal>
    <signal name="ChannelRemoved">
      <arg name="channel" type="s"/>
    </signal>
    <signal name="StatusChanged">
      <arg name="status" type="a{sv}"/>
    </signal>
    <!-- Not sent for the volume of an application that has a channel. -->
    <signal name="ApplicationsChanged"/>
    <signal name="DevicesChanged"/>
    <signal name="ConfigChanged"/>
  </interface>

  <!-- What only the extension and its preferences need. -->
  <interface name="org.gnome.Shell.Extensions.PavuDesk1.Shell">
    <!-- A FocusInfo record. -->
    <method name="SetFocus">
      <arg name="window" type="a{sv}" direction="in"/>
    </method>
    <!-- Assigns the application of the window last given to SetFocus, and returns its name. -->
    <method name="AssignFocused">
      <arg name="channel" type="s" direction="in"/>
      <arg name="name" type="s" direction="out"/>
    </method>
    <!-- 100 x 100 pixels, rows from the top, RGBA with straight alpha. The key is an iconKey. -->
    <method name="SetIcon">
      <arg name="key" type="s" direction="in"/>
      <arg name="pixels" type="ay" direction="in"/>
    </method>
    <!-- PortInfo records for "deej" or "midi". Opens no port. -->
    <method name="ListPorts">
      <arg name="kind" type="s" direction="in"/>
      <arg name="ports" type="aa{sv}" direction="out"/>
    </method>
    <!-- Waits until a control of a configured MIDI controller is used, and returns as JSON the part of a
         `controls` entry that names it. -->
    <method name="LearnControl">
      <arg name="port" type="s" direction="in"/>
      <arg name="json" type="s" direction="out"/>
    </method>
    <method name="CancelLearning"/>
    <!-- A physical fader or button was used. Follows the ChannelChanged that it caused, if any. -->
    <signal name="ControlUsed">
      <arg name="channel" type="s"/>
    </signal>
    <!-- An action has chosen the default "output" or "input". The title names the port too, if there are several. -->
    <signal name="DeviceChosen">
      <arg name="direction" type="s"/>
      <arg name="title" type="s"/>
      <arg name="icon" type="s"/>
    </signal>
    <!-- As StartLevels, but a microphone has a meter only while something else records from it. -->
    <method name="StartPassiveLevels"/>
    <!-- The helper was told to stop, as against crashing. -->
    <signal name="Stopping"/>
  </interface>
</node>
