/** A screen with one of each control, in the default theme. */
export const GALLERY = `
  new GuiControlProfile(Backdrop) { opaque = true; fillColor = "16 20 28"; };
  new GuiControl(Gallery) {
    profile = Backdrop; extent = "760 420";
    new GuiStackControl(Column) {
      position = "20 20"; extent = "220 10"; padding = 10;
      new GuiButtonCtrl(Push) { extent = "220 32"; text = "GuiButtonCtrl"; tooltip = "A tooltip"; hovertime = 50; command = "$pushed++;"; };
      new GuiCheckBoxCtrl(Tick) { extent = "220 22"; text = "GuiCheckBoxCtrl"; };
      new GuiRadioCtrl(Radio1) { extent = "220 22"; text = "GuiRadioCtrl"; };
      new GuiRadioCtrl(Radio2) { extent = "220 22"; text = "Another"; };
      new GuiSliderCtrl(Slide) { extent = "220 24"; ticks = 3; };
      new GuiTextEditCtrl(Entry) { extent = "220 32"; text = "GuiTextEditCtrl"; };
      new GuiPopUpMenuCtrl(Menu) { extent = "220 32"; };
      new GuiProgressCtrl(Bar) { extent = "220 10"; };
      new GuiMLTextCtrl(Prose) { text = "<a:docs>GuiMLTextCtrl</a> wraps its text, in <spush><color:ffb347>colours<spop> and <spush><font:Inter Bold:22>fonts<spop>.<br><just:right>Ελληνικά, русский, עברית"; };
    };
    new GuiWindowCtrl(Frame) {
      position = "270 20"; extent = "470 380"; text = "GuiWindowCtrl"; padding = "10 10 10 10"; closeCommand = "Frame.setVisible(false);";
      new GuiTabBookCtrl(Book) {
        docking = Client; tabHeight = 32; tabMargin = 14; padding = "10 0 0 0";
        new GuiTabPageCtrl() { text = "GuiTextListCtrl";
          new GuiScrollCtrl(Scroller) { docking = Client; hScrollBar = alwaysOff; new GuiTextListCtrl(Table) { columns = "0 200 320"; }; }; };
        new GuiTabPageCtrl() { text = "GuiListBoxCtrl";
          new GuiScrollCtrl() { docking = Client; hScrollBar = alwaysOff; new GuiListBoxCtrl(Items); }; };
      };
    };
  };
  foreach$ (%name in "GuiPopUpMenuCtrl Second Third") { Menu.add(%name); Items.addItem(%name, "0 1 0"); }
  for (%row = 0; %row < 100; %row++) Table.addRow(%row, "Row" SPC %row + 1 TAB %row * 37 % 101 TAB %row * 7 % 90 SPC "ms");
  Menu.setFirstSelected(); Bar.setValue(0.6); Radio1.setStateOn(true);
  function Prose::onURL(%this, %url) { $url = %url; }
  Canvas.setContent(Gallery);`;
