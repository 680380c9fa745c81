from hidrocalc.ui import navigation

navigation.run()
