<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<customUI xmlns="http://schemas.microsoft.com/office/2006/01/customui">
  <ribbon>
    <tabs>
      <tab id="CospTab" label="cosp-xl" insertAfterMso="TabHome">
        <group id="CospPrepare" label="Prepare">
          <button id="CospImport" tag="import" label="Import" size="large" imageMso="ImportTextFile" onAction="CospButton"
            supertip="Take the talks from your submission system's export. Import a newer one at any time: your own edits stay, and the changes are listed."/>
          <button id="CospCheck" tag="check" label="Check" size="large" imageMso="ReviewAcceptChange" onAction="CospButton"
            supertip="List every problem in the input sheets, each with a link to its cell."/>
          <button id="CospUpdate" tag="update" label="Update sheets" size="large" imageMso="TableInsert" onAction="CospButton"
            supertip="Give the penalty sheets a row and a column for each track, session and room. Values are kept by name, and you are asked before one is dropped."/>
        </group>
        <group id="CospSchedule" label="Schedule">
          <button id="CospOptimise" tag="optimise" label="Optimise" size="large" imageMso="MacroPlay" onAction="CospButton"
            supertip="Find a new schedule, with the settings on the Start tab. You can go on working meanwhile."/>
          <button id="CospStop" tag="stop" label="Stop" size="large" imageMso="CancelRequest" onAction="CospButton"
            supertip="End the run now, and keep the best schedule so far."/>
          <button id="CospEvaluate" tag="evaluate" label="Re-evaluate" size="large" imageMso="Refresh" onAction="CospButton"
            supertip="Score the schedule as it stands on Low-level and High-level, and show what your edits changed."/>
        </group>
        <group id="CospAdjust" label="Adjust">
          <menu id="CospPin" label="Pin" size="large" imageMso="Lock"
            supertip="Hold the selected talks or tracks where they are, whatever is optimised later.">
            <button id="CospPinSession" tag="pin-session" label="To this session" onAction="CospButton"
              supertip="The room may still change."/>
            <button id="CospPinRoom" tag="pin-room" label="To this room" onAction="CospButton"
              supertip="The time may still change."/>
            <button id="CospPinSlot" tag="pin-slot" label="To exactly this place" onAction="CospButton"
              supertip="Session, room and time slot all stay."/>
          </menu>
          <button id="CospUnpin" tag="unpin" label="Unpin" size="large" imageMso="Clear" onAction="CospButton"
            supertip="Let the selected talks or tracks move again."/>
          <menu id="CospSuggest" label="Suggest" size="large" imageMso="ResearchPane"
            supertip="List the best moves and swaps, each with its change in score and the reason.">
            <button id="CospSuggestHere" tag="suggest" label="For the selected talk or track" onAction="CospButton"
              supertip="Select a cell on Low-level or High-level first."/>
            <button id="CospSuggestAll" tag="suggest-all" label="For the whole schedule" onAction="CospButton"
              supertip="The changes that gain most."/>
          </menu>
          <button id="CospApply" tag="apply" label="Apply" size="large" imageMso="AcceptInvitation" onAction="CospButton"
            supertip="Carry out the suggestion that is selected on the Suggestions tab."/>
          <button id="CospRepair" tag="repair" label="Repair" size="large" imageMso="ControlsGallery" onAction="CospButton"
            supertip="Mend the schedule after a late change or a broken edit, moving as little as possible."/>
          <button id="CospTidy" tag="tidy" label="Tidy" size="large" imageMso="AlignJustify" onAction="CospButton"
            supertip="Repair, and then close the holes that withdrawals have left and mend thin sessions, with the fewest changes."/>
          <button id="CospUndo" tag="undo" label="Undo" size="large" imageMso="Undo" onAction="CospButton"
            supertip="Bring back the schedule from before the last Optimise, Repair, Tidy, Apply or committee's copy."/>
        </group>
        <group id="CospPeople" label="Other people">
          <menu id="CospShare" label="Share" size="large" imageMso="FileSendAsAttachment"
            supertip="Save the schedule as a file for other people.">
            <button id="CospShareXlsx" tag="share-xlsx" label="Results workbook (.xlsx)" onAction="CospButton"
              supertip="The result tabs alone, without macros."/>
            <button id="CospShareHtml" tag="share-html" label="Web programme (.html)" onAction="CospButton"
              supertip="One page with search and the viewer's own time zone."/>
            <button id="CospShareIcs" tag="share-ics" label="Calendar (.ics)" onAction="CospButton"
              supertip="An event for each talk."/>
            <button id="CospShareCsv" tag="share-csv" label="Table (.csv)" onAction="CospButton"
              supertip="A row for each talk."/>
            <button id="CospShareFrab" tag="share-frab" label="Conference apps (frab .xml)" onAction="CospButton"
              supertip="The schedule format that conference apps read."/>
            <button id="CospShareCosplib" tag="share-cosplib" label="CoSPLib solution (.xlsx)" onAction="CospButton"
              supertip="The layout of CoSPLib's solution workbooks."/>
          </menu>
          <button id="CospCommittee" tag="committee" label="Committee's copy" size="large" imageMso="FileOpen" onAction="CospButton"
            supertip="Take the grids from a copy that has come back, with or without macros, and re-evaluate them here."/>
        </group>
        <group id="CospAbout" label="Help">
          <button id="CospHelp" tag="help" label="Help" size="large" imageMso="Help" onAction="CospButton"
            supertip="The steps in short, and what to install."/>
        </group>
      </tab>
    </tabs>
  </ribbon>
</customUI>
