' Draw tabs from the values and steps that Python has left on the transfer sheet (see cosp_xl/excel/steps.py).
' It is one macro, so neither the organiser nor the end of Python can come between two steps.
Option Explicit
Option Private Module

Private transfer As Worksheet
Private sheet As Worksheet
Private target As Object

Public Sub CospPrepareTransfer()
    Dim front As Object
    Set front = ActiveSheet
    Set transfer = SheetNamed(COSP_TRANSFER)
    If transfer.Visible <> xlSheetVeryHidden Then
        transfer.Visible = xlSheetVeryHidden
        ReturnTo front
    End If
    transfer.Cells.Clear
End Sub

Public Sub CospDraw(ByVal stepsAddress As String)
    Dim steps As Variant, index As Long, failure As String
    Dim front As Object, ownFront As Object, calculation As Long, events As Boolean
    Set front = ActiveSheet
    Set ownFront = ThisWorkbook.ActiveSheet
    calculation = Application.Calculation
    events = Application.EnableEvents

    On Error GoTo Failed
    Application.EnableCancelKey = xlDisabled
    Application.ScreenUpdating = False
    Application.EnableEvents = False
    Application.Calculation = xlCalculationManual
    Set transfer = ThisWorkbook.Worksheets(COSP_TRANSFER)
    steps = transfer.Range(stepsAddress).Value
    For index = 1 To UBound(steps, 1)
        Take steps(index, 1), steps(index, 2)
    Next
Finish:
    On Error Resume Next
    transfer.Cells.Clear
    CospWatching().NoteEdit
    ReturnTo ownFront
    ReturnTo front
    Application.EnableEvents = events
    Application.Calculation = calculation
    Application.ScreenUpdating = True
    Application.EnableCancelKey = xlInterrupt
    On Error GoTo 0
    If failure <> "" Then Err.Raise 5, , failure
    Exit Sub
Failed:
    failure = Err.Description & " (step " & index & ")"
    Resume Finish
End Sub

Private Sub Take(ByVal action As String, ByVal value As Variant)
    Select Case action
        Case "sheet": Set sheet = SheetNamed(value)
        Case "visible": If sheet.Visible <> value Then sheet.Visible = value
        Case "unfilter": If sheet.FilterMode Then sheet.ShowAllData
        Case "unformat": Unformat
        Case "fit": sheet.UsedRange.EntireRow.AutoFit
        Case "calculate": sheet.Calculate
        Case "freeze": Freeze sheet.Range(value)
        Case "gridlines": WindowOnSheet().DisplayGridlines = (value = 1)
        Case "print": SetUpPage Split(value, ",")
        Case "cells": Set target = sheet.Range(value)
        Case "highlight": Set target = NewHighlight(target, value)
        Case "values": target.Value = transfer.Range(value).Value
        Case "erase": target.ClearContents
        Case "unmerge": target.UnMerge
        Case "filter": If sheet.ListObjects.Count = 0 Then target.AutoFilter
        Case "width": target.ColumnWidth = value
        Case "height": target.RowHeight = value
        Case Else: Paint action, value
    End Select
End Sub

Private Sub Paint(ByVal action As String, ByVal value As Variant)
    Select Case action
        Case "number_format": target.NumberFormat = value
        Case "fill": target.Interior.Color = value
        Case "colour": target.Font.Color = value
        Case "bold": target.Font.Bold = (value = 1)
        Case "italic": target.Font.Italic = (value = 1)
        Case "underline": target.Font.Underline = value
        Case "size": target.Font.Size = value
        Case "align": target.HorizontalAlignment = value
        Case "vertical": target.VerticalAlignment = value
        Case "wrap": target.WrapText = (value = 1)
        Case "grid": Rule target.Borders, xlThin, value
        Case "rule_above": Rule target.Borders(xlEdgeTop), xlMedium, value
        Case Else: Err.Raise 5, , "This workbook's macros do not know the step " & action & "."
    End Select
End Sub

Private Sub Rule(ByVal lines As Object, ByVal weight As Long, ByVal colour As Long)
    lines.LineStyle = xlContinuous
    lines.Weight = weight
    lines.Color = colour
End Sub

Private Function SheetNamed(ByVal sheetName As String) As Worksheet
    Dim found As Worksheet
    On Error Resume Next
    Set found = ThisWorkbook.Worksheets(sheetName)
    On Error GoTo 0
    If found Is Nothing Then
        Set found = ThisWorkbook.Worksheets.Add(After:=ThisWorkbook.Sheets(PlaceToAddAfter()), Count:=1)
        found.Name = sheetName
    End If
    Set SheetNamed = found
End Function

' New sheets go last, or before the penalty sheets in a workbook that was made from the template.
Private Function PlaceToAddAfter() As Long
    Dim place As Long, penalties As Long, fromTemplate As Boolean
    For place = 1 To ThisWorkbook.Sheets.Count
        If ThisWorkbook.Sheets(place).Name = "tracks_sessions|penalty" Then penalties = place
        If ThisWorkbook.Sheets(place).Name = "cosp-xl lists" Then fromTemplate = True
    Next
    PlaceToAddAfter = ThisWorkbook.Sheets.Count
    If fromTemplate And penalties > 1 Then PlaceToAddAfter = penalties - 1
End Function

Private Sub Unformat()
    If sheet.AutoFilterMode Then sheet.AutoFilterMode = False
    sheet.Cells.ClearFormats
    sheet.UsedRange.EntireRow.Hidden = False
End Sub

' Panes and gridlines belong to the window that shows the sheet.
Private Function WindowOnSheet() As Window
    ThisWorkbook.Activate
    sheet.Activate
    Set WindowOnSheet = ActiveWindow
End Function

' Panes that are right already are left alone, and so is the place to which the organiser has scrolled.
Private Sub Freeze(ByVal corner As Range)
    With WindowOnSheet()
        If .FreezePanes And .SplitRow = corner.Row - 1 And .SplitColumn = corner.Column - 1 Then Exit Sub
        If .View <> xlNormalView Then Exit Sub
        .FreezePanes = False
        .ScrollRow = 1
        .ScrollColumn = 1
        .SplitRow = corner.Row - 1
        .SplitColumn = corner.Column - 1
        If corner.Row > 1 Or corner.Column > 1 Then .FreezePanes = True
    End With
End Sub

' Excel takes a conditional format's formula in the user's language, and relative to the active cell.
Private Function NewHighlight(ByVal area As Range, ByVal formula As String) As Object
    Dim selected As Range
    Set selected = WindowOnSheet().RangeSelection
    area.Cells(1, 1).Select
    Set NewHighlight = area.FormatConditions.Add(Type:=xlExpression, Formula1:=Translated(formula))
    NewHighlight.StopIfTrue = False
    selected.Select
End Function

' A cell translates it. There it stands in a branch that is never calculated, so it cannot refer to itself.
Private Function Translated(ByVal formula As String) As String
    Dim wrapped As String, first As Long
    transfer.Range("XFD1").Formula = "=IF(1,0," & Mid$(formula, 2) & ")"
    wrapped = transfer.Range("XFD1").FormulaLocal
    first = InStr(wrapped, "(") + Len("(1,0,")
    Translated = "=" & Mid$(wrapped, first, Len(wrapped) - first)
End Function

' Orientation, pages wide, title rows and title columns. Each change is slow, and fails without a printer.
Private Sub SetUpPage(ByVal settings As Variant)
    On Error Resume Next
    With sheet.PageSetup
        If .Orientation <> CLng(settings(0)) Then .Orientation = CLng(settings(0))
        If .Zoom <> False Then .Zoom = False
        If .FitToPagesWide <> CLng(settings(1)) Then .FitToPagesWide = CLng(settings(1))
        If .FitToPagesTall <> False Then .FitToPagesTall = False
        If .PrintTitleRows <> settings(2) Then .PrintTitleRows = settings(2)
        If .PrintTitleColumns <> settings(3) Then .PrintTitleColumns = settings(3)
    End With
End Sub

Private Sub ReturnTo(ByVal front As Object)
    On Error Resume Next
    front.Parent.Activate
    front.Activate
End Sub
