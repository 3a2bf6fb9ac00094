' What a block of values does not tell: where it ends, its error cells and its merged cells.
' Worksheet functions come this way too, so it uses nothing that Excel denies them, such as SpecialCells.
Option Explicit
Option Private Module

Public Function CospCorners(ByVal area As Range) As String
    CospCorners = area.Row & "," & area.Column & "," & _
        (area.Row + area.Rows.Count - 1) & "," & (area.Column + area.Columns.Count - 1)
End Function

' The last row and column with a value. UsedRange counts formatted blanks, and Find skips filtered rows.
Public Function CospSize(ByVal sheet As Worksheet) As String
    CospSize = LastFilled(sheet.UsedRange, True) & "," & LastFilled(sheet.UsedRange, False)
End Function

Private Function LastFilled(ByVal used As Range, ByVal byRow As Boolean) As Long
    Dim low As Long, high As Long, middle As Long, tail As Range
    high = IIf(byRow, used.Rows.Count, used.Columns.Count)
    middle = high
    Do While low < high
        If byRow Then
            Set tail = used.Cells(middle, 1).Resize(high - middle + 1, used.Columns.Count)
        Else
            Set tail = used.Cells(1, middle).Resize(used.Rows.Count, high - middle + 1)
        End If
        If Counted("COUNTA(#)", tail) > 0 Then low = middle Else high = middle - 1
        middle = (low + high + 1) \ 2
    Loop
    If low > 0 Then LastFilled = low - 1 + IIf(byRow, used.Row, used.Column)
End Function

' "/row,column,number" for each cell that shows an error. The block starts at A1.
Public Function CospErrors(ByVal block As Range) As String
    Dim column As Long, row As Long, values As Variant, found As String
    If Not HasErrors(block) Then Exit Function
    For column = 1 To block.Columns.Count
        If HasErrors(block.Columns(column)) Then
            ' Two columns, so that a single row is an array too.
            values = block.Cells(1, column).Resize(block.Rows.Count, 2).Value2
            found = ""
            For row = 1 To block.Rows.Count
                If IsError(values(row, 1)) Then
                    found = found & "/" & row & "," & column & "," & Right$(CStr(values(row, 1)), 4)
                End If
            Next
            CospErrors = CospErrors & found
        End If
    Next
End Function

Private Function HasErrors(ByVal block As Range) As Boolean
    HasErrors = Counted("SUMPRODUCT(--ISERROR(#))", block) > 0
End Function

' The value of a formula with the block in place of "#".
Private Function Counted(ByVal formula As String, ByVal block As Range) As Double
    Counted = block.Worksheet.Evaluate(Replace(formula, "#", block.Address(True, True, Application.ReferenceStyle)))
End Function

' "/top,left,bottom,right" for each merged area.
Public Function CospMerged(ByVal block As Range) As String
    Dim row As Long, cell As Range
    If Not CospAny(block.MergeCells) Then Exit Function
    For row = 1 To block.Rows.Count
        If CospAny(block.Rows(row).MergeCells) Then
            For Each cell In block.Rows(row).Cells
                If cell.MergeCells Then
                    If cell.MergeArea.Row = cell.Row And cell.MergeArea.Column = cell.Column Then
                        CospMerged = CospMerged & "/" & CospCorners(cell.MergeArea)
                    End If
                End If
            Next
        End If
    Next
End Function

' A block answers Null where only some of its cells have a property.
Public Function CospAny(ByVal answer As Variant) As Boolean
    If IsNull(answer) Then CospAny = True Else CospAny = answer
End Function
